#include "verify/audit/extrema.hpp"

#include <fmt/format.h>

#include <array>

#include "cylperm/composite/materials.hpp"
#include "cylperm/lattice/packing.hpp"
#include "cylperm/numeric/contract.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/parallel.hpp"

namespace cylperm::audit {
namespace {

constexpr long scan_step = 6;
constexpr long scan_digits = 4;
constexpr long fine_digits = 16;
/// Of the fractions tried. An extremum is enclosed between two that are one such place from a
/// third.
constexpr Place fraction_place{-13};

const Method& by_fraction() {
  static const Method method{.derivatives = {{Parameter::fraction}}};
  return method;
}

Interval part_of(const Symmetric<Value>& matrix, TensorPart part) {
  const Box entry = enclose(*matrix.entries().at(part.entry));
  return part.is_imaginary ? entry.im : entry.re;
}

/// One part of the tensor at one fraction.
struct Sample {
  Composite composite;
  Interval fraction;
  Interval value;
  Interval slope;
};

Sample sample_of(Composite composite, const Tensor& tensor, TensorPart part) {
  Interval fraction = enclose(composite.geometry().size_value()).re;
  return {std::move(composite), std::move(fraction), part_of(tensor, part),
          part_of(tensor.derivatives.at(0), part)};
}

bool turns_between(const Sample& a, const Sample& b) {
  return certainly_negative(a.slope * b.slope);
}

/// Bounds the derivative by the fraction, at this one and all below it. Finite if |α| < 1.
Bound steepest_slope(const Composite& composite) {
  const Mixture<Interval> mixture = enclose_mixture(composite);
  const Interval alpha = abs(mixture.alpha);
  const Interval closeness = 2 * enclose_packing(composite.geometry()).h;
  const Bound norm = Bound(1) + magnitude(alpha) * reciprocal_bound(1 - alpha) *
                                    sqrt(reciprocal_bound(1 - closeness * closeness));
  return Bound(2) * magnitude(enclose(composite.eps_ex)) * magnitude(alpha) * norm * norm;
}

/// Narrows a change of sign by secants, which are kept within it.
Extremum enclose_turn(Sample low, Sample high, TensorPart part, const Settings& settings) {
  const auto sample_at = [&, composite = low.composite](const Interval& fraction) {
    Composite moved = composite;
    moved.size = Fraction{to_value({fraction, 0}, fraction_place).re};
    return sample_of(
        moved, effective_tensor(moved, settings.with_digits(fine_digits), by_fraction()), part);
  };
  const Interval unit = power_of_ten(fraction_place.exponent);
  Sample before = low;
  Sample last = high;
  for (int step = 0; step < 60 && certainly_less(3 * unit, high.fraction - low.fraction); ++step) {
    Interval next =
        enclose(midpoint(Interval(last.fraction - last.slope * (last.fraction - before.fraction) /
                                                      (last.slope - before.slope))));
    // Once the secants rest, a step towards the other end closes the bracket.
    if (certainly_less(abs(next - last.fraction), 2 * unit)) {
      next = last.fraction + (turns_between(last, high) ? 2 : -2) * unit;
    }
    if (!certainly_less(low.fraction, next) || !certainly_less(next, high.fraction)) {
      next = (low.fraction + high.fraction) / 2;
    }
    before = std::exchange(last, sample_at(next));
    if (turns_between(low, last)) {
      high = last;
    } else if (turns_between(last, high)) {
      low = last;
    }
  }
  return {part, certainly_positive(low.slope), hull(low.fraction, high.fraction),
          widened(low.value, steepest_slope(high.composite) *
                                 magnitude(Interval(high.fraction - low.fraction)))};
}

}  // namespace

std::vector<Extremum> extrema_of(const PaperFigure& figure, const Settings& settings) {
  const std::vector<Case> cases = figure.cases(scan_step);
  const std::vector<Tensor> tensors =
      figure.tensors(scan_step, settings.with_digits(scan_digits), by_fraction());
  struct Turn {
    TensorPart part;
    Sample low;
    Sample high;
  };
  std::vector<Turn> turns;
  for (int entry = 0; entry < (figure.lattice == "oblique" ? 3 : 1); ++entry) {
    for (const TensorPart part : {TensorPart{entry, false}, TensorPart{entry, true}}) {
      for (std::size_t index = 1; index < cases.size(); ++index) {
        Turn turn{part, sample_of(cases[index - 1].composite(), tensors[index - 1], part),
                  sample_of(cases[index].composite(), tensors[index], part)};
        if (turns_between(turn.low, turn.high)) turns.push_back(std::move(turn));
      }
    }
  }
  return parallel_map(std::ssize(turns), settings.threads, [&](long index) {
    return enclose_turn(turns[index].low, turns[index].high, turns[index].part, settings.serial());
  });
}

std::string describe(const Extremum& extremum) {
  const auto decimal = [](const Interval& enclosure) {
    constexpr Place place{-6};
    const Value value = to_value({enclosure, 0}, place);
    require_fit(is_within_a_unit(value.error, place), "an extremum");
    return value.re;
  };
  return fmt::format("{} eps_{} has a {} of {} at f = {}", extremum.part.is_imaginary ? "Im" : "Re",
                     std::array{"xx", "xy", "yy"}.at(extremum.part.entry),
                     extremum.is_maximum ? "maximum" : "minimum", decimal(extremum.value),
                     decimal(extremum.fraction));
}

}  // namespace cylperm::audit
