#include "cylperm/check/diagnose/diagnose.hpp"

#include <fmt/format.h>

#include <cmath>
#include <set>

#include "cylperm/check/diagnose/machine_numbers.hpp"
#include "cylperm/check/diagnose/mistakes.hpp"
#include "cylperm/check/diagnose/rounded_inputs.hpp"
#include "cylperm/check/verdict/compare.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/parallel.hpp"

namespace cylperm {
namespace {

/// A diagnosis costs dozens of references a row.
constexpr long most_rows = 200;
constexpr std::string_view hedge = "possibly ";

/// How well a mistake reproduces one row.
struct Fit {
  bool as_written = false;
  bool within_tolerance = false;
  /// By how many digits it comes closer than the truth.
  double gain = 0;
  /// The same, summed over the values that differ from each other.
  double evidence = 0;
};

/// A row, with what the truth makes of it.
struct Witness {
  std::size_t position;
  CaseRow row;
  bool wrong;
  Reference truth = {};
  RowCheck check = {};
};

/// Zero, or the host's own value: a solver that does nothing gives these too.
bool is_trivial(const Value& value, const Case& given) {
  const Box box = enclose(value);
  return contains_zero(box) || overlap(box, enclose(given.eps_ex()));
}

class Diagnoser {
 public:
  Diagnoser(std::vector<Witness> witnesses, const Tolerance& in_force, const Tolerance& written,
            const Settings& settings)
      : witnesses_(std::move(witnesses)),
        in_force_(in_force),
        written_(written),
        settings_(settings),
        found_(witnesses_.size()) {
    std::vector<Question> questions;
    for (const Witness& witness : witnesses_) questions.push_back(question_of(witness.row));
    std::vector<Reference> truths = compute_references(questions, settings_);
    for (std::size_t index = 0; index < truths.size(); ++index) {
      witnesses_[index].truth = std::move(truths[index]);
      witnesses_[index].check =
          compare_row(witnesses_[index].row, witnesses_[index].truth, in_force_);
    }
  }

  void run(Diagnoses& diagnoses) {
    for (const Mistake& mistake : usual_mistakes()) try_mistake(mistake);
    try_single_precision();
    // Last, and alone: with free inputs to fit, it is the least specific.
    try_rounded_inputs();
    for (std::size_t index = 0; index < witnesses_.size(); ++index) {
      std::vector<std::string>& causes = found_[index];
      const auto is_hedged = [](const std::string& cause) { return cause.starts_with(hedge); };
      if (!std::ranges::all_of(causes, is_hedged)) std::erase_if(causes, is_hedged);
      diagnoses.of_rows[witnesses_[index].position] = std::move(causes);
    }
  }

 private:
  Fit fit_of(const Witness& witness, const Reference& mistaken) const {
    const RowCheck check = compare_row(witness.row, mistaken, written_);
    if (!check.cause.empty()) return {};
    Fit fit{check.passed, compare_row(witness.row, mistaken, in_force_).passed};
    std::set<std::string> counted;
    // An extrapolated limit is known less well than it is written.
    const double uncertainty = written_.is_relative(witness.row)
                                   ? evaluate<double>(witness.row.relative_tolerance.value()).re / 2
                                   : 1e-300;
    double worst = 0;
    double worst_of_truth = witness.truth.failure ? 1 : 0;
    for (const ValueCheck& value : check.values) {
      const auto truth = std::ranges::find(witness.check.values, value.name, &ValueCheck::name);
      const double miss_of_truth =
          truth == witness.check.values.end() ? 1 : std::abs(truth->miss.value().error);
      const double miss = std::max({std::abs(value.miss.value().error), value.miss->rounding,
                                    value.miss->noise / 1000, uncertainty});
      worst = std::max(worst, miss);
      worst_of_truth = std::max(worst_of_truth, miss_of_truth);
      // Where ε_xx = ε_yy, the two are one value.
      if (counted.insert(value.reference.to_string()).second && miss < miss_of_truth) {
        const double digits = std::log10(miss_of_truth / miss);
        fit.evidence +=
            is_trivial(value.reference, witness.row.given) ? std::min(digits, 1.0) : digits;
      }
    }
    fit.gain = std::log10(worst_of_truth / worst);
    return fit;
  }

  /// For the rows that are wrong, or for those that are right.
  void add_fits(const MistakeVariant& variant, bool wrong, std::vector<Fit>& fits) const {
    std::vector<std::size_t> solved;
    std::vector<Question> questions;
    const auto fit = [&](std::size_t index, Reference reference) {
      if (reference.failure) return;
      variant.miswrite(witnesses_[index].row.given, reference);
      fits[index] = fit_of(witnesses_[index], reference);
    };
    for (std::size_t index = 0; index < witnesses_.size(); ++index) {
      const Witness& witness = witnesses_[index];
      if (witness.wrong != wrong) continue;
      // A mistake that makes no sense for a row is simply not its mistake.
      failure_of([&] {
        const Question asked = question_of(witness.row);
        std::optional<Question> question = variant.misread(asked);
        if (!question) {
          fits[index] = {!wrong, !wrong};
        } else if (is_same(*question, asked) && is_plain(variant.method)) {
          fit(index, witness.truth);
        } else if (!is_narrow(question->given)) {
          questions.push_back(std::move(*question));
          solved.push_back(index);
        }
      });
    }
    std::vector<Reference> references = compute_references(questions, settings_, variant.method);
    for (std::size_t member = 0; member < solved.size(); ++member) {
      failure_of([&] { fit(solved[member], std::move(references[member])); });
    }
  }

  static bool is_plain(const Method& method) {
    return method.model == Model::exact && !method.truncation;
  }

  static bool is_same(const Question& a, const Question& b) {
    return a.names == b.names && a.given.key() == b.given.key();
  }

  /// Fills in the fits of the rows that are right, if it comes to them.
  bool is_earned(const MistakeVariant& variant, std::vector<Fit>& fits) const {
    double gain = 0;
    double evidence = 0;
    for (std::size_t index = 0; index < fits.size(); ++index) {
      if (!witnesses_[index].wrong) continue;
      if (!fits[index].as_written) return false;
      gain = std::max(gain, fits[index].gain);
      evidence += fits[index].evidence;
    }
    // Of some twenty approximations, one is bound to come close.
    if (gain < 2 || evidence < (is_plain(variant.method) ? 3 : 4)) return false;
    add_fits(variant, false, fits);
    return std::ranges::all_of(fits, [](const auto& fit) { return fit.as_written; });
  }

  static bool is_possible(const MistakeVariant& variant, const Fit& fit) {
    if (!is_plain(variant.method)) return fit.as_written && fit.gain >= 2;
    return ((fit.as_written || fit.within_tolerance) && fit.gain >= 1.3) || fit.gain >= 4;
  }

  void try_mistake(const Mistake& mistake) {
    std::vector<std::string> possible(witnesses_.size());
    for (const MistakeVariant& variant : mistake) {
      std::vector<Fit> fits(witnesses_.size());
      add_fits(variant, true, fits);
      const bool earned = is_earned(variant, fits);
      for (std::size_t index = 0; index < fits.size(); ++index) {
        if (!witnesses_[index].wrong) continue;
        if (earned) found_[index].push_back(variant.description);
        if (possible[index].empty() && is_possible(variant, fits[index])) {
          possible[index] = std::string(hedge) + variant.description;
        }
      }
      if (earned) return;
    }
    for (std::size_t index = 0; index < possible.size(); ++index) {
      if (!possible[index].empty()) found_[index].push_back(possible[index]);
    }
  }

  /// A single shows in nine digits or more: few such decimals are one by chance.
  void try_single_precision() {
    long spare_digits = 0;
    std::set<std::string> counted;
    for (const Witness& witness : witnesses_) {
      for (const Answer& answer : witness.row.answers) {
        const LiteralParts parts = literal_parts(answer.number.value());
        for (const auto& part : {parts.re, parts.im}) {
          if (!part || part->significant_digits == 0 || !counted.insert(part->text).second) {
            continue;
          }
          if (!is_printed_single(*part)) return;
          spare_digits += std::max(part->significant_digits - 8, 0L);
        }
      }
    }
    for (std::size_t index = 0; index < witnesses_.size(); ++index) {
      const Witness& witness = witnesses_[index];
      if (!witness.wrong || witness.check.digits < (spare_digits >= 3 ? 5 : 6)) continue;
      found_[index].push_back(std::string(spare_digits >= 3 ? "" : hedge) +
                              "single precision, which holds about 7 digits; give --rtol 1e-5");
    }
  }

  void try_rounded_inputs() {
    std::vector<std::string> causes(witnesses_.size());
    parallel_for(std::ssize(witnesses_), settings_.threads, [&](long index) {
      const Witness& witness = witnesses_[index];
      if (!witness.wrong || !found_[index].empty()) return;
      causes[index] = explain_by_rounding(witness.row, written_, settings_.serial()).value_or("");
    });
    const bool across_file = std::ranges::all_of(witnesses_, [&](const Witness& witness) {
      return !witness.wrong || !causes[&witness - witnesses_.data()].empty();
    });
    for (std::size_t index = 0; index < causes.size(); ++index) {
      if (causes[index].empty()) continue;
      found_[index].push_back(
          std::string(across_file || causes[index].starts_with(hedge) ? "" : hedge) +
          causes[index]);
    }
  }

  std::vector<Witness> witnesses_;
  const Tolerance& in_force_;
  const Tolerance& written_;
  const Settings& settings_;
  std::vector<std::vector<std::string>> found_;
};

}  // namespace

Diagnoses diagnose_file(const std::vector<CaseRow>& rows, const std::vector<Suspicion>& suspicions,
                        const Tolerance& in_force, const Tolerance& written,
                        const Settings& settings) {
  Diagnoses diagnoses{std::vector<std::vector<std::string>>(rows.size())};
  if (std::ranges::count(suspicions, Suspicion::wrong) == 0) return diagnoses;

  std::vector<Witness> witnesses;
  std::map<Suspicion, long> counts;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const bool wrong = suspicions[index] == Suspicion::wrong;
    if (suspicions[index] == Suspicion::unknown || !rows[index].fault.empty()) continue;
    if (++counts[suspicions[index]] > most_rows || is_narrow(rows[index].given)) {
      if (wrong) {
        diagnoses.note = fmt::format(
            "only the first {} rows that failed were diagnosed, and none whose reference is hard",
            most_rows);
      }
      continue;
    }
    CaseRow row = rows[index];
    std::erase_if(row.answers, [](const Answer& answer) {
      return answer.relation != Relation::equal || !answer.number;
    });
    if (!row.answers.empty()) witnesses.push_back({index, std::move(row), wrong});
  }

  const Settings fine = settings.with_digits(
      std::max(settings.digits, std::max(in_force.digits(), written.digits())));
  const PrecisionScope scope(bits_to_compare(fine.digits));
  Diagnoser(std::move(witnesses), in_force, written, fine).run(diagnoses);
  return diagnoses;
}

std::vector<std::vector<std::string>> diagnose(const std::vector<CaseRow>& rows,
                                               const Tolerance& tolerance,
                                               const Settings& settings) {
  return diagnose_file(rows, std::vector(rows.size(), Suspicion::wrong), tolerance,
                       tolerance.as_written(), settings)
      .of_rows;
}

}  // namespace cylperm
