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
    Batch cheap;
    Batch whole_fields;
    std::map<std::string, Batch> narrow_by_geometry;
    const bool by_field = options_.norm == Norm::rms || options_.up_to_constant;
    const std::vector<std::string> narrow = narrow_geometries();
    for (std::size_t index = 0; index < rows_.size(); ++index) {
      if (!rows_[index].fault.empty()) {
        found_[index].reference.failure = Failure{true, rows_[index].fault};
      } else if (by_field && rows_[index].given.has("at")) {
        whole_fields.push_back(index);
      } else {
        (narrow[index].empty() ? cheap : narrow_by_geometry[narrow[index]]).push_back(index);
      }
    }
    solve_fields(whole_fields);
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
  /// For each row, the key of its geometry if that is narrow. The points of a field share one.
  std::vector<std::string> narrow_geometries() const {
    const auto repeats = [&](std::size_t index) {
      return index > 0 && differ_only_in_point(rows_[index - 1].given, rows_[index].given);
    };
    auto keys = parallel_map(std::ssize(rows_), settings_.threads, [&](long index) {
      const Case& given = rows_[index].given;
      return !repeats(index) && is_narrow(given) ? given.without("eps_in").without("eps_ex").key()
                                                 : "";
    });
    for (std::size_t index = 0; index < keys.size(); ++index) {
      if (repeats(index)) keys[index] = keys[index - 1];
    }
    return keys;
  }

  /// No single point shows how many digits a field needs, so all get the same.
  void solve_fields(const Batch& batch) {
    // A study of a mesh has no use for all the digits of a double.
    constexpr long for_a_study = 10;
    long digits =
        options_.baseline ? std::max(tolerance_.digits(), written_.digits()) : tolerance_.digits();
    if (options_.study && !options_.baseline) {
      digits =
          std::max(tolerance_.relative() ? digits : 0, std::min(written_.digits(), for_a_study));
    }
    digits = std::max(digits, settings_.digits);
    solve_points(batch, digits);
    for (long extra = 0, needed = 0; (needed = digits_lost_in_u(batch)) > extra; extra = needed) {
      solve_points(batch, digits + needed);
    }
  }

  /// The digits of u count against the cell's size, and those of its norm against its own range.
  long digits_lost_in_u(const Batch& batch) const {
    constexpr double most = 12;
    struct Range {
      std::complex<double> origin;
      double reach = 0;
      double scale = 0;
    };
    std::map<std::string, Range> ranges;
    Range* range = nullptr;
    const Case* last = nullptr;
    for (const std::size_t index : batch) {
      const auto& values = found_[index].reference.values;
      if (!values.contains("u")) continue;
      const std::complex<double> u = values.at("u").value.to_complex();
      const Case& given = rows_[index].given;
      if (last == nullptr || !differ_only_in_point(*last, given)) {
        range =
            &ranges.try_emplace(given.key(), Range{options_.up_to_constant ? u : 0}).first->second;
      }
      last = &given;
      range->reach = std::max(range->reach, std::abs(u - range->origin));
      range->scale = std::max(range->scale, std::pow(10, values.at("u").scale.log10()));
    }
    double lost = 0;
    for (const auto& [key, each] : ranges) {
      if (each.scale > 0) {
        lost = std::max(lost, std::min(std::log10(each.scale / each.reach), most));
      }
    }
    return static_cast<long>(lost);
  }

  void solve_points(Batch batch, long digits) {
    // A mesh has nodes on the surfaces. Under a norm, they count as outside unless they say so.
    for (const bool again : {false, true}) {
      std::vector<Question> questions;
      for (const std::size_t index : batch) {
        questions.push_back(question_of(rows_[index]));
        if (again) questions.back().given = questions.back().given.with("side", "outside");
      }
      std::vector<Reference> references =
          compute_references(questions, settings_.with_digits(digits));
      for (std::size_t member = 0; member < batch.size(); ++member) {
        const bool failed = references[member].failure.has_value();
        if (!again || !failed) {
          found_[batch[member]] = {std::move(references[member]), failed ? 0 : digits};
        }
      }
      std::erase_if(batch, [&](std::size_t index) {
        const std::optional<Failure>& failure = found_[index].reference.failure;
        return options_.norm != Norm::rms || !failure || !failure->bad_input ||
               rows_[index].given.has("side");
      });
    }
  }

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
