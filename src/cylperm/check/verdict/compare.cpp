#include "cylperm/check/verdict/compare.hpp"

#include <algorithm>
#include <cmath>

#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm {
namespace {

/// What is left of a distance for certain. Only that fails; the reference is fine enough for this
/// to be fair.
Bound certain_part(const Interval& distance, const Bound& uncertainty) {
  const Interval rest = distance - enclose(uncertainty);
  return certainly_positive(rest) ? magnitude(lower_end(rest)) : Bound();
}

/// Rounded down to a tenth.
double correct_digits(const Bound& miss, const Bound& scale) {
  if (scale.is_zero()) return 0;
  const Bound resolution = scale * Bound::power_of_two(-working_bits<Interval>());
  return std::max(std::floor(10 * (scale.log10() - std::max(miss, resolution).log10())) / 10, 0.0);
}

void add_result(MeasuredRow& row, const Answer& answer, const ReferenceValue& truth,
                const Allowance& as_written, const Tolerance& tolerance) {
  const Box miss = difference(answer, truth.value);
  const Bound uncertainty = error_of(truth.value);
  const Interval overshoot = answer.relation == Relation::lower ? miss.re : Interval(-miss.re);
  row.results.push_back(
      {row.check.values.size() - 1,
       answer.part,
       {certain_part(abs(miss.re), uncertainty), certain_part(abs(miss.im), uncertainty)},
       certain_part(abs(miss), uncertainty),
       certain_part(overshoot, uncertainty),
       truth.scale,
       as_written});

  ValueCheck& check = row.check.values.back();
  check.digits = correct_digits(magnitude(miss) + uncertainty, truth.scale);
  const Interval scale = truth.scale.is_zero() ? Interval(1) : enclose(truth.scale);
  const auto share = [&](const Bound& size) { return to_double(Interval(enclose(size) / scale)); };
  const Complex<double> error = to_double(miss / scale);
  const Bound rounding = std::min(rounding_of(answer.number.value()),
                                  Bound(0.5) * tolerance.padded_unit(answer.name, truth.scale));
  check.miss = {{error.re, error.im},
                share(rounding + uncertainty),
                share(tolerance.arithmetic_noise(answer, truth.scale)),
                to_double(scale)};
}

/// Why an answer that has no reference fails; empty if it need not.
std::string fault_without_reference(const Case& given, const Answer& answer) {
  if (answer.text.empty()) return {};
  if (!can_answer(given, answer.name)) {
    return answer.name + " is " + excerpt(answer.text) +
           ", and the row lacks the inputs to check it";
  }
  if (route_of(answer.name) == Route::derivative) {
    return answer.name + " does not exist for this case";
  }
  if (answer.number) return answer.name + " is infinite for this case";
  const bool infinite =
      lower_case(answer.text).find("inf") != std::string::npos || answer.text == "\u221E";
  return infinite
             ? ""
             : answer.name + " is " + excerpt(answer.text) + ", but it is infinite for this case";
}

}  // namespace

Bound rounding_of(const Expression& number) {
  const auto [re, im] = literal_parts(number);
  if (!re && !im) return {};
  constexpr long none = std::numeric_limits<long>::max();
  return Bound(0.5) *
         magnitude(power_of_ten(std::min(re ? re->last_place : none, im ? im->last_place : none)));
}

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

MeasuredRow measure_row(const CaseRow& row, const Reference& reference,
                        const Tolerance& tolerance) {
  MeasuredRow measured{{row.line, row.given.inputs(), row.extras}};
  RowCheck& check = measured.check;
  check.printed = row.printed;
  if (reference.failure) {
    check.no_reference = reference.failure;
    check.cause = reference.failure->message;
    return measured;
  }
  measured.own_tolerance = tolerance.own_tolerance(row);
  const auto as_written = tolerance.allowances(row.answers, reference, std::nullopt);
  for (std::size_t index = 0; index < row.answers.size(); ++index) {
    const Answer& answer = row.answers[index];
    const auto truth = reference.values.find(answer.name);
    if (truth == reference.values.end()) {
      if (const std::string fault = fault_without_reference(row.given, answer); !fault.empty()) {
        add_cause(check, fault);
      }
      continue;
    }
    check.values.push_back({.name = answer.heading(),
                            .given = answer.text,
                            .reference = truth->second.value,
                            .relation = answer.relation});
    if (answer.relation != Relation::equal && !contains_zero(enclose(truth->second.value).im)) {
      add_cause(check, answer.heading() + " cannot bound a complex value");
    }
    if (const std::optional<Allowance>& allowance = as_written[index]) {
      add_result(measured, answer, truth->second, *allowance, tolerance);
    } else {
      add_cause(check, answer.heading() + (answer.text.empty() ? " is empty"
                                                               : " is " + excerpt(answer.text) +
                                                                     ", not a finite number"));
    }
  }
  return measured;
}

RowCheck compare_row(const CaseRow& row, const Reference& reference, const Tolerance& tolerance) {
  MeasuredRow measured = measure_row(row, reference, tolerance);
  grant_relative(measured, tolerance.relative());
  return judge(std::move(measured));
}

long digits_lacking(const CaseRow& row, const Reference& reference, const Tolerance& tolerance) {
  const auto allowances = tolerance.allowances(row, reference);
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
