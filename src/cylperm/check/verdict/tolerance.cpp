#include "cylperm/check/verdict/tolerance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cylperm/check/diagnose/machine_numbers.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"

namespace cylperm {
namespace {

/// What a solve in doubles may lose.
constexpr double double_tolerance = 1e-12;
/// What a formula such as 1/3 is held to: it has no last place.
constexpr long formula_digits = 30;

Bound unit_at(long place) {
  const PrecisionScope scope(64);
  return magnitude(power_of_ten(place));
}

/// 9.9999996 to seven places is 10.0000000: a digit longer than its writer's others.
long length_of(const WrittenDecimal& part) {
  const std::string mantissa = part.text.substr(0, part.text.find('e'));
  const bool power_of_ten = std::ranges::count(mantissa, '1') == 1 &&
                            mantissa.find_first_of("23456789") == std::string::npos;
  return part.significant_digits - (power_of_ten && part.significant_digits > 1 ? 1 : 0);
}

/// "0" and "0.0" say nothing of precision; "0.00000" does.
bool shows_precision(const std::optional<WrittenDecimal>& part) {
  return part && (part->significant_digits > 0 || part->last_place < -1);
}

}  // namespace

Bound relative_bound(const Expression& relative) {
  const PrecisionScope scope(128);
  const Box value = with_context("the relative tolerance", [&] { return enclose(relative); });
  if (!contains_zero(value.im) || !certainly_positive(value.re) || !certainly_less(value.re, 1)) {
    throw InputError("the relative tolerance is " + excerpt(relative.text()) +
                     "; it must lie between 0 and 1");
  }
  return magnitude(value.re);
}

Tolerance::Tolerance(const std::vector<CaseRow>& rows, std::optional<Expression> relative)
    : relative_(std::move(relative)) {
  if (relative_) relative_bound_ = relative_bound(*relative_);
  for (const CaseRow& row : rows) measure(row);
}

void Tolerance::measure(const CaseRow& row) {
  has_row_tolerances_ = has_row_tolerances_ || row.relative_tolerance;
  std::vector<std::pair<Length*, WrittenDecimal>> parts;
  std::map<const Length*, long> leading_places;
  for (const Answer& answer : row.answers) {
    if (!answer.number) continue;
    columns_[answer.heading()] = answer.name;
    has_formulas_ = has_formulas_ || !answer.number->is_literal();
    Length* length = answer.name == "eps_zz" ? &axial_length_ : &lengths_[route_of(answer.name)];
    const LiteralParts written = literal_parts(*answer.number);
    for (const auto& part : {written.re, written.im}) {
      if (!part || part->significant_digits == 0) continue;
      parts.emplace_back(length, *part);
      long& leading = leading_places.try_emplace(length, part->first_place()).first->second;
      leading = std::max(leading, part->first_place());
    }
  }
  for (const auto& [length, part] : parts) {
    // The noise that stands for a zero shows nothing of the other values' length.
    if (part.first_place() < leading_places[length] - 7) continue;
    const long digits = length_of(part);
    length->all_doubles = length->all_doubles && (digits < 18 || is_printed_double(part));
    if (std::pair(digits, -part.last_place) > std::pair(length->digits, -length->place)) {
      length->digits = digits;
      length->place = part.last_place;
    }
  }
}

Tolerance Tolerance::as_written() const {
  Tolerance written = *this;
  written.relative_.reset();
  written.relative_bound_.reset();
  written.heeds_rows_ = false;
  return written;
}

const Tolerance::Length& Tolerance::length_for(const std::string& name) const {
  static const Length none;
  const auto length = lengths_.find(route_of(name));
  if (length != lengths_.end() && length->second.digits > 0) return length->second;
  return name == "eps_zz" ? axial_length_ : none;
}

Bound Tolerance::padded_unit(const std::string& name, const Bound& scale) const {
  const Length& length = length_for(name);
  if (length.digits == 0) return Bound::infinity();
  return unit_at(std::max(length.place, last_place(scale, length.digits - 1).exponent));
}

Bound Tolerance::arithmetic_noise(const Answer& answer, const Bound& scale) const {
  const Length& length = length_for(answer.name);
  if (!answer.number.value().is_literal()) return unit_at(-formula_digits) * scale;
  return length.exceeds_doubles() ? unit_at(last_place(scale, length.digits - 1).exponent)
                                  : Bound(double_tolerance) * scale;
}

Allowance Tolerance::by_the_rule(const Answer& answer, const ReferenceValue& truth,
                                 const Bound& largest) const {
  if (route_of(answer.name) == Route::exact_terms) return {};
  const Bound noise = arithmetic_noise(answer, truth.scale);
  if (!answer.number.value().is_literal()) return {{noise, {}}, true};

  const Bound padded = padded_unit(answer.name, truth.scale);
  const auto allowed = [&](const std::optional<WrittenDecimal>& part, const Interval& true_part) {
    // A zero has no last place of its own, and neither has the noise that stands for one.
    const bool own_place =
        shows_precision(part) && noise + error_of(truth.value) < magnitude(true_part);
    Bound unit = own_place ? std::min(padded, unit_at(part->last_place)) : padded;
    if (!unit.is_finite()) unit = {};
    // Correct rounding to three digits of the scale is as good as a correct digit.
    const bool fine_rounding = own_place && unit < Bound(1.5e-3) * truth.scale;
    const Bound loosest =
        std::max(Bound(0.1) * largest, fine_rounding ? Bound(0.5) * unit : Bound());
    return std::max(noise, std::min(unit, loosest));
  };
  const LiteralParts parts = literal_parts(*answer.number);
  const Box exact = enclose_digits(truth.value);
  return {{allowed(parts.re, exact.re), allowed(parts.im, exact.im)}};
}

std::vector<std::optional<Allowance>> Tolerance::allowances(
    const std::vector<Answer>& answers, const Reference& reference,
    const std::optional<Bound>& relative) const {
  // Of each kind of value, as a share of the scale.
  std::map<std::pair<Route, bool>, Bound> largest;
  const auto kind_of = [](const Answer& answer) {
    return std::pair(route_of(answer.name), answer.name == "eps_zz");
  };
  for (const Answer& answer : answers) {
    const auto truth = reference.values.find(answer.name);
    if (truth == reference.values.end() || truth->second.scale.is_zero()) continue;
    Bound& share = largest[kind_of(answer)];
    share = std::max(share, magnitude(enclose_digits(truth->second.value)) *
                                reciprocal_bound(enclose(truth->second.scale)));
  }

  std::vector<std::optional<Allowance>> result(answers.size());
  for (std::size_t index = 0; index < answers.size(); ++index) {
    const Answer& answer = answers[index];
    const auto truth = reference.values.find(answer.name);
    if (!answer.number || truth == reference.values.end()) continue;
    const Bound& scale = truth->second.scale;
    if (relative && answer.relation == Relation::equal) {
      result[index] = Allowance{{*relative * scale, {}}, true};
      continue;
    }
    Allowance& allowance =
        result[index].emplace(by_the_rule(answer, truth->second, largest[kind_of(answer)] * scale));
    // A bound is meant to hold as it is written, so it gets only the slack of a long value.
    if (answer.relation != Relation::equal) {
      allowance.parts.re = std::min(allowance.parts.re, Bound(1e-6) * scale);
    }
  }
  return result;
}

std::vector<std::optional<Allowance>> Tolerance::allowances(const CaseRow& row,
                                                            const Reference& reference) const {
  const std::optional<Bound> own = own_tolerance(row);
  return allowances(row.answers, reference, own ? own : relative_bound_);
}

std::optional<Bound> Tolerance::own_tolerance(const CaseRow& row) const {
  if (!heeds_rows_ || !row.relative_tolerance) return std::nullopt;
  return relative_bound(*row.relative_tolerance);
}

std::vector<std::optional<Allowance>> Tolerance::allowances(const std::vector<Answer>& answers,
                                                            const Reference& reference) const {
  return allowances(answers, reference, relative_bound_);
}

long Tolerance::digits() const {
  long wanted = has_formulas_ ? formula_digits : 0;
  for (const auto& [heading, name] : columns_) {
    const Length& length = length_for(name);
    if (route_of(name) != Route::exact_terms) {
      wanted =
          std::max(wanted, length.exceeds_doubles() ? length.digits : std::min(length.digits, 15L));
    }
  }
  if (relative_bound_) wanted = std::lround(-relative_bound_->log10());
  return std::max(wanted + 3, 5L);
}

Record Tolerance::rules() const {
  Record rules;
  for (const auto& [heading, name] : columns_) {
    const Length& length = length_for(name);
    std::string rule = fmt::format("one unit in the last place, of {} digit{}", length.digits,
                                   length.digits == 1 ? "" : "s");
    if (length.digits == 0) rule = "exact, but for rounding in the arithmetic";
    if (length.digits > 12 && !length.exceeds_doubles()) {
      rule = fmt::format("a double, held to {:g} of the scale, or to the last place if coarser",
                         double_tolerance);
    }
    if (relative_) rule = relative_->text() + " of the scale, as asked";
    if (has_row_tolerances_) rule.insert(0, "the row's rtol, and without one, ");
    if (route_of(name) == Route::exact_terms) rule = "exact";
    if (heading != name) rule = "a bound that must hold the true value";
    rules.push_back({heading, rule});
  }
  return rules;
}

}  // namespace cylperm
