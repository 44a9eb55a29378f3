#include "cylperm/check/compare.hpp"

#include <algorithm>
#include <cmath>

#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"

namespace cylperm {
namespace {

/// Only what is certainly too far fails; the reference is fine enough for that to be fair.
bool is_within(const Box& miss, const Allowance& allowance, const Bound& uncertainty) {
  const auto within = [&](const Interval& distance, const Bound& allowed) {
    return !certainly_less(enclose(allowed + uncertainty), distance);
  };
  if (allowance.by_modulus) return within(abs(miss), allowance.parts.re);
  return within(abs(miss.re), allowance.parts.re) && within(abs(miss.im), allowance.parts.im);
}

/// Rounded down to a tenth.
double correct_digits(const Bound& miss, const Bound& scale) {
  if (scale.is_zero()) return 0;
  const Bound resolution = scale * Bound::power_of_two(-working_bits<Interval>());
  return std::max(std::floor(10 * (scale.log10() - std::max(miss, resolution).log10())) / 10, 0.0);
}

ValueCheck compare_value(const Answer& answer, const ReferenceValue& truth,
                         const std::optional<Allowance>& allowance) {
  ValueCheck check{answer.name, answer.text, truth.value};
  if (!allowance) return check;
  const Box miss = difference(answer, truth.value);
  check.passed = is_within(miss, *allowance, error_of(truth.value));
  check.digits = correct_digits(magnitude(miss) + error_of(truth.value), truth.scale);
  return check;
}

void add_cause(RowCheck& check, const std::string& cause) {
  check.cause += (check.cause.empty() ? "" : "; ") + cause;
}

}  // namespace

Question question_of(const CaseRow& row) {
  Question question{row.given, {}};
  for (const Answer& answer : row.answers) {
    if (can_answer(row.given, answer.name)) question.names.push_back(answer.name);
  }
  return question;
}

Box difference(const Answer& answer, const Value& reference) {
  Box miss = enclose(answer.number.value()) - enclose_digits(reference);
  if (answer.part == Column::Part::re) miss.im = 0;
  if (answer.part == Column::Part::im) miss.re = 0;
  return miss;
}

RowCheck compare_row(const CaseRow& row, const Reference& reference, const Tolerance& tolerance) {
  RowCheck check{row.line, row.given.inputs(), row.extras};
  if (reference.failure) {
    check.no_reference = reference.failure;
    check.cause = reference.failure->message;
    return check;
  }
  const auto allowances = tolerance.allowances(row.answers, reference);
  for (std::size_t index = 0; index < row.answers.size(); ++index) {
    const Answer& answer = row.answers[index];
    const auto truth = reference.values.find(answer.name);
    if (truth == reference.values.end()) {
      if (answer.number) add_cause(check, answer.name + " is infinite for this case");
      continue;
    }
    check.values.push_back(compare_value(answer, truth->second, allowances[index]));
    if (!answer.number) {
      add_cause(check, answer.name + (answer.text.empty() ? " is empty"
                                                          : " is " + excerpt(answer.text) +
                                                                ", not a finite number"));
    }
  }
  if (check.values.empty() && check.cause.empty()) check.cause = "the row has nothing to compare";
  check.passed = check.cause.empty() && std::ranges::all_of(check.values, &ValueCheck::passed);
  if (!check.values.empty()) {
    check.digits = std::ranges::min(check.values, {}, &ValueCheck::digits).digits;
  }
  return check;
}

long digits_lacking(const CaseRow& row, const Reference& reference, const Tolerance& tolerance) {
  const auto allowances = tolerance.allowances(row.answers, reference);
  double lacking = 0;
  for (std::size_t index = 0; index < allowances.size(); ++index) {
    const std::optional<Allowance>& allowance = allowances[index];
    if (!allowance) continue;
    const Bound error = error_of(reference.values.at(row.answers[index].name).value);
    const Bound finest = allowance->by_modulus ? allowance->parts.re
                                               : std::min(allowance->parts.re, allowance->parts.im);
    if (!error.is_zero() && !finest.is_zero()) {
      lacking = std::max(lacking, 1 + error.log10() - finest.log10());
    }
  }
  return std::lround(std::ceil(lacking));
}

}  // namespace cylperm
