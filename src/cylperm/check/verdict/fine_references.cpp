#include "cylperm/check/verdict/fine_references.hpp"

#include <fmt/format.h>

#include <atomic>

#include "cylperm/check/user_options.hpp"
#include "cylperm/check/verdict/compare.hpp"
#include "cylperm/numeric/checkpoint.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/parallel.hpp"

namespace cylperm {
namespace {

using Clock = std::chrono::steady_clock;
/// Positions among the rows.
using Batch = std::vector<std::size_t>;

enum class Aim { verdict, verdict_and_error };

class Refiner {
 public:
  Refiner(const std::vector<CaseRow>& rows, const Tolerance& tolerance, const CheckOptions& options,
          const Settings& settings)
      : rows_(rows),
        tolerance_(tolerance),
        written_(tolerance.as_written()),
        options_(options),
        settings_(settings),
        found_(rows.size()) {}

  std::vector<FineReference> run() {
    const auto narrow = parallel_map(std::ssize(rows_), settings_.threads,
                                     [&](long index) { return is_narrow(rows_[index].given); });
    Batch cheap;
    std::map<std::string, Batch> narrow_by_geometry;
    for (std::size_t index = 0; index < rows_.size(); ++index) {
      if (!rows_[index].fault.empty()) {
        found_[index].reference.failure = Failure{true, rows_[index].fault};
      } else {
        (narrow[index]
             ? narrow_by_geometry[rows_[index].given.without("eps_in").without("eps_ex").key()]
             : cheap)
            .push_back(index);
      }
    }
    refine(cheap, tolerance_.digits(), Aim::verdict_and_error);

    // Many materials share the work on their geometry; a few would only wait for each other.
    constexpr std::size_t many = 16;
    for (const auto& [geometry, batch] : narrow_by_geometry) {
      if (batch.size() >= many) {
        refine_in_time(batch);
        continue;
      }
      for (const std::size_t index : batch) refine_in_time({index});
    }
    return std::move(found_);
  }

 private:
  /// Starts with few digits, which are enough to fail most wrong answers.
  void refine_in_time(const Batch& batch) {
    const Clock::time_point start = Clock::now();
    const std::chrono::duration<double> limit = options_.reference_time_limit * std::ssize(batch);
    std::atomic<bool> announced = false;
    const WatchScope watch([&] {
      const Clock::duration elapsed = Clock::now() - start;
      if (elapsed > limit) {
        throw Unreachable(
            fmt::format("the reference needs over {:g} s, for its narrow gaps or its many "
                        "cylinders; {}give a looser {}",
                        limit.count(),
                        option::reference_timeout.is_offered()
                            ? "raise " + option::reference_timeout.name() + ", or "
                            : "",
                        option::rtol.name()));
      }
      if (elapsed > std::chrono::seconds(2) && options_.announce && !announced.exchange(true)) {
        options_.announce(fmt::format("line {}: its reference is hard, and may take up to {:g} s",
                                      rows_[batch.front()].line, limit.count()));
      }
    });
    const auto failure = failure_of([&] { refine(batch, 4, Aim::verdict); });
    for (const std::size_t index : batch) {
      if (failure) found_[index] = {{{}, true, failure}};
    }
  }

  void refine(Batch batch, long digits, Aim aim) {
    digits = std::max(digits, settings_.digits);
    while (!batch.empty()) {
      std::vector<Question> questions;
      for (const std::size_t index : batch) questions.push_back(question_of(rows_[index]));
      std::vector<Reference> references =
          compute_references(questions, settings_.with_digits(digits));

      const PrecisionScope scope(bits_to_compare(digits));
      const auto lacking = parallel_map(std::ssize(batch), settings_.threads, [&](long member) {
        const bool failed = references[member].failure.has_value();
        FineReference& found =
            found_[batch[member]] = {std::move(references[member]), failed ? 0 : digits};
        return failed ? 0 : digits_wanted(rows_[batch[member]], found.reference, aim);
      });
      Batch rest;
      for (std::size_t member = 0; member < batch.size(); ++member) {
        if (lacking[member] > 0) rest.push_back(batch[member]);
      }
      batch = std::move(rest);
      digits += std::ranges::max(lacking) + 1;
    }
  }

  long digits_wanted(const CaseRow& row, const Reference& reference, Aim aim) const {
    CaseRow unmeasured = row;
    const bool measured = std::erase_if(unmeasured.answers, [&](const Answer& answer) {
                            return is_error_measured(answer, reference);
                          }) > 0;
    // A study or a baseline holds each result to its own error, however small.
    const long for_each_error =
        options_.study || options_.baseline ? digits_lacking(unmeasured, reference, written_) : 0;
    // A miss is only ever called one if it is certain.
    if (measured && !compare_row(row, reference, tolerance_).passed) return for_each_error;
    const long for_verdict = std::max(digits_lacking(row, reference, tolerance_), for_each_error);
    if (measured || aim == Aim::verdict) return for_verdict;
    const long for_error = digits_lacking(row, reference, written_);
    // A double's error may lie far below what it is held to.
    return std::max(for_verdict, for_error > 0 ? for_error + 4 : 0);
  }

  /// Whether its error is known to two digits.
  static bool is_error_measured(const Answer& answer, const Reference& reference) {
    const auto truth = reference.values.find(answer.name);
    return answer.number && truth != reference.values.end() &&
           !error_of(truth->second.value).is_zero() &&
           Bound(300) * error_of(truth->second.value) <
               magnitude(difference(answer, truth->second.value));
  }

  const std::vector<CaseRow>& rows_;
  const Tolerance& tolerance_;
  Tolerance written_;
  const CheckOptions& options_;
  const Settings& settings_;
  std::vector<FineReference> found_;
};

}  // namespace

std::vector<FineReference> fine_references(const std::vector<CaseRow>& rows,
                                           const Tolerance& tolerance, const CheckOptions& options,
                                           const Settings& settings) {
  return Refiner(rows, tolerance, options, settings).run();
}

}  // namespace cylperm
