#include "cylperm/check/tolerance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"

namespace cylperm {
namespace {

constexpr double double_tolerance = 1e-12;
/// What a formula such as 1/3 is held to: it has no last place.
constexpr long formula_digits = 30;

bool is_double(long digits) { return digits >= 15 && digits <= 19; }

Bound unit_at(long place) {
  const PrecisionScope scope(64);
  return magnitude(power_of_ten(place));
}

/// "0" and "0.0" say nothing of precision; "0.00000" does.
bool shows_precision(const WrittenDecimal& part) {
  return part.significant_digits > 0 || part.last_place < -1;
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
    : relative_(std::move(relative)),
      relative_bound_(relative_ ? relative_bound(*relative_) : Bound()) {
  for (const CaseRow& row : rows) {
    for (const Answer& answer : row.answers) {
      if (!answer.number) continue;
      ColumnStyle& column = columns_[answer.name];
      if (!answer.number->is_literal()) most_digits_ = std::max(most_digits_, formula_digits);
      const LiteralParts parts = literal_parts(*answer.number);
      for (const auto& part : {parts.re, parts.im}) {
        if (!part || !shows_precision(*part)) continue;
        column.most_digits = std::max(column.most_digits, part->significant_digits);
        column.finest_place =
            std::min(column.finest_place.value_or(part->last_place), part->last_place);
        most_digits_ = std::max(most_digits_, column.most_digits);
        if (answer.name != "eps_zz") scale_digits_ = std::max(scale_digits_, column.most_digits);
      }
    }
  }
}

// Trailing zeros may have been dropped, so a part is held to the place that its column reaches
// whichever way it was written: to fixed decimals, to fixed digits, or to digits of the scale.
Bound Tolerance::unit_of(const std::optional<WrittenDecimal>& part, const ColumnStyle& column,
                         const Bound& scale) const {
  if (!column.finest_place) return {};
  if (!part || part->significant_digits == 0) return unit_at(*column.finest_place);
  const long column_place =
      std::max({*column.finest_place, part->first_place() - column.most_digits + 1,
                last_place(scale, scale_digits_ - 1).exponent});
  return unit_at(std::min(part->last_place, column_place));
}

Allowance Tolerance::as_written(const Answer& answer, const Bound& scale) const {
  if (!answer.number.value().is_literal()) return {{unit_at(-formula_digits) * scale, {}}, true};
  const ColumnStyle& column = columns_.at(answer.name);
  const Bound rounding = Bound(double_tolerance) * scale;
  const LiteralParts parts = literal_parts(*answer.number);
  Complex<Bound> units{unit_of(parts.re, column, scale), unit_of(parts.im, column, scale)};
  // Fixed decimals give a small double fewer digits than 15, and a large one a few more than 19.
  const long own_digits = std::max(parts.re ? parts.re->significant_digits : 0,
                                   parts.im ? parts.im->significant_digits : 0);
  if (is_double(column.most_digits) || (is_double(own_digits) && column.most_digits <= 24)) {
    return {{std::max(rounding, hypot(units.re, units.im)), {}}, true};
  }
  // Beside doubles, a column of small numbers has few digits only because its format is fixed.
  if (is_double(most_digits_)) units = {std::max(units.re, rounding), std::max(units.im, rounding)};
  return {units};
}

std::vector<std::optional<Allowance>> Tolerance::allowances(const std::vector<Answer>& answers,
                                                            const Reference& reference) const {
  struct WrittenPart {
    Bound size;
    Bound true_size;
    Bound scale;
    Bound* allowed;
  };
  std::vector<std::optional<Allowance>> result(answers.size());
  std::vector<WrittenPart> parts;
  for (std::size_t index = 0; index < answers.size(); ++index) {
    const Answer& answer = answers[index];
    const auto truth = reference.values.find(answer.name);
    if (!answer.number || truth == reference.values.end()) continue;
    const Bound& scale = truth->second.scale;
    Allowance& allowance = result[index].emplace(
        relative_ ? Allowance{{relative_bound_ * scale, {}}, true} : as_written(answer, scale));
    if (relative_ || scale.is_zero()) continue;
    const Box written = enclose(*answer.number);
    const Box exact = enclose_digits(truth->second.value);
    if (allowance.by_modulus) {
      parts.push_back({magnitude(written), magnitude(exact), scale, &allowance.parts.re});
    } else {
      parts.push_back({magnitude(written.re), magnitude(exact.re), scale, &allowance.parts.re});
      parts.push_back({magnitude(written.im), magnitude(exact.im), scale, &allowance.parts.im});
    }
  }

  // A written zero has no last place, and neither has the noise that stands for a true zero. Both
  // are held to the last place of the row's largest part.
  const auto relative_to = [](const Bound& value, const Bound& scale) {
    return value * reciprocal_bound(enclose(scale));
  };
  Bound leading_size(double_tolerance);
  const Bound negligible = most_digits_ > 19 ? unit_at(-most_digits_) : Bound(double_tolerance);
  Bound noise = negligible;
  for (const WrittenPart& part : parts) {
    if (relative_to(part.size, part.scale) <= leading_size) continue;
    leading_size = relative_to(part.size, part.scale);
    noise = relative_to(*part.allowed, part.scale);
  }
  for (const WrittenPart& part : parts) {
    const bool is_noise =
        part.true_size <= negligible * part.scale && part.size <= noise * part.scale;
    if (is_noise || part.size.is_zero()) {
      *part.allowed = std::max(*part.allowed, noise * part.scale);
    }
  }
  return result;
}

long Tolerance::digits() const {
  const long wanted = relative_ ? std::lround(-relative_bound_.log10()) : most_digits_;
  return std::max(wanted + 3, 18L);
}

Record Tolerance::rules() const {
  Record rules;
  for (const auto& [name, column] : columns_) {
    std::string rule = fmt::format("one unit in the last place, of up to {} digit{}",
                                   column.most_digits, column.most_digits == 1 ? "" : "s");
    if (column.most_digits == 0) rule = "the precision of the row's largest value";
    if (is_double(column.most_digits)) {
      rule = fmt::format("a double, held to {:g} of the scale, or to the last place if coarser",
                         double_tolerance);
    }
    if (relative_) rule = relative_->text() + " of the scale, as asked";
    rules.push_back({name, rule});
  }
  return rules;
}

}  // namespace cylperm
