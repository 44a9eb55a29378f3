#include "cylperm/lattice/layout.hpp"

#include <fmt/format.h>

#include "cylperm/lattice/nearest.hpp"
#include "cylperm/lattice/packing.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"

namespace cylperm {
namespace {

constexpr Bits layout_bits = 128;

std::optional<CylinderSize> stated_size(const Placement& placement) {
  if (const auto* fraction = std::get_if<Fraction>(&placement.size)) return *fraction;
  if (const auto* radius = std::get_if<Radius>(&placement.size)) return *radius;
  return std::nullopt;
}

Interval enclose_radius(const Cell<Interval>& cell, const Placement& placement) {
  const std::optional<CylinderSize> size = stated_size(placement);
  if (!size) return 0.5;
  const Expression& value =
      std::visit([](const auto& given) -> const Expression& { return given.value; }, *size);
  const Box given = enclose(value);
  if (!exactly_zero(given) && (!contains_zero(given.im) || !certainly_positive(given.re))) {
    throw InputError("its size is " + excerpt(value.text()) +
                     "; it must be real, and not negative");
  }
  return std::holds_alternative<Radius>(*size)
             ? Interval(given.re / cell.ell)
             : Interval(sqrt(given.re * cell.area / pi<Interval>()));
}

Box enclose_centre(const Lattice& lattice, const Cell<Interval>& cell, const Expression& centre) {
  const Box given = enclose(centre);
  const Bits extra = bits_to_reduce(magnitude(given), cell);
  const auto reduced = [](const Cell<Interval>& in, const Box& point) {
    const Box z = point / in.ell;
    return exactly_zero(z) ? z : z - nearest_lattice_point(in, z);
  };
  if (extra <= 8) return reduced(cell, given);
  const PrecisionScope scope(working_bits<Interval>() + extra);
  return reduced(enclose_cell(lattice), enclose(centre));
}

Placement placement_of(const Geometry& geometry) {
  return std::visit([](const auto& size) { return Placement{"0", size}; }, geometry.size);
}

}  // namespace

Bits bits_to_reduce(const Bound& distance, const Cell<Interval>& cell) {
  const Bits bits = (distance * reciprocal_bound(cell.ell)).exponent();
  if (bits > bits_for_digits(100)) {
    throw Unreachable("a point lies past the limit of 1e100 cells from the origin");
  }
  return std::max(bits, Bits{0});
}

Layout::Layout(const Geometry& geometry) : Layout(geometry.lattice, {placement_of(geometry)}) {}

Layout::Layout(Lattice lattice, const std::vector<Placement>& placements)
    : lattice_(std::move(lattice)) {
  limits::require_within("the number of cylinders", std::ssize(placements), 0, limits::cylinders);
  const PrecisionScope scope(layout_bits);
  const Cell<Interval> cell = enclose_cell(lattice_);
  for (std::size_t index = 0; index < placements.size(); ++index) {
    Placement placement = placements[index];
    if (placement.name.empty()) placement.name = fmt::format("cylinder {}", index + 1);
    const std::optional<CylinderSize> size = stated_size(placement);
    if (placements.size() > 1 && !size) {
      throw InputError(placement.name +
                       ": only a cylinder that is alone in its cell can have the size max");
    }
    if (placements.size() == 1 && size) enclose_packing({lattice_, *size});
    if (exactly_zero(
            with_context(placement.name, [&] { return enclose_radius(cell, placement); }))) {
      continue;
    }
    placements_.push_back(std::move(placement));
    origins_.push_back(index);
  }
  rough_ = enclose();
  for (const Circle& circle : rough_.circles) radii_.push_back(magnitude(circle.radius));
  separate_pairs();
}

Circle Layout::enclose_circle(const Cell<Interval>& cell, long j) const {
  return with_context(name_of(j), [&] {
    return Circle{enclose_centre(lattice_, cell, placements_[j].centre),
                  enclose_radius(cell, placements_[j])};
  });
}

EnclosedLayout Layout::enclose() const {
  EnclosedLayout layout{enclose_cell(lattice_), {}, {}, {}};
  Interval squares;
  for (long j = 0; j < size(); ++j) {
    const Circle& circle = layout.circles.emplace_back(enclose_circle(layout.cell, j));
    squares += circle.radius * circle.radius;
  }
  layout.joint_radius = sqrt(squares);
  layout.fraction = pi<Interval>() * squares / layout.cell.area;
  return layout;
}

Interval Layout::settle_pair(long j, long k) {
  return decide([&](bool last) -> std::optional<Interval> {
    const Cell<Interval> cell = enclose_cell(lattice_);
    const Circle first = enclose_circle(cell, j);
    const Circle second = enclose_circle(cell, k);
    const Interval distance =
        j == k ? Interval(1) : distance_to_lattice(cell, first.centre - second.centre);
    const Interval reach = first.radius + second.radius;
    const Interval gap = distance - reach;
    if (certainly_negative(gap)) {
      const std::string depth = format_short(Interval(-gap * cell.ell), 4);
      throw InputError(
          j == k
              ? fmt::format("{} overlaps its own image in the next cell by {}", name_of(j), depth)
              : fmt::format("{} and {} overlap by {}, counting their images in other cells",
                            name_of(k), name_of(j), depth));
    }
    if (contains_zero(gap) && !exactly_zero(gap) && !last) return std::nullopt;
    has_contact_ =
        has_contact_ || contains_zero(gap) || magnitude(Interval(gap / distance)) < Bound(1e-30);
    closeness_ = maximum(closeness_, minimum(reach / distance, 1));
    return distance;
  });
}

void Layout::separate_pairs() {
  const Cell<double> cell = from_enclosure<double>(rough_.cell);
  // Far more than the rounding of the centres, the periods and the few operations on them.
  const double slack = 1e-13 * (1 + abs(cell.second));
  ComplexVector<double> centres;
  for (const Circle& circle : rough_.circles) centres.push_back(to_double(circle.centre));

  Bound loose_closeness;
  for (long j = 0; j < size(); ++j) {
    for (long k = 0; k <= j; ++k) {
      double distance =
          j == k ? 1 : nearest_candidates(cell, centres[j] - centres[k]).front().distance - slack;
      Bound nearness = distance > 1e6 * slack ? Bound((1 + 0x1p-50) / distance) : Bound::infinity();
      if (const Bound closeness = (radii_[j] + radii_[k]) * nearness; closeness < Bound(0.999)) {
        loose_closeness = std::max(loose_closeness, closeness);
      } else {
        nearness = reciprocal_bound(settle_pair(j, k));
      }
      distance += 3 * slack;
      separations_.push_back(
          {nearness, j == k ? lattice_sum_bound : 1 + 56.01 * distance * distance * distance});
    }
  }
  closeness_ = maximum(closeness_, cylperm::enclose(loose_closeness));
}

}  // namespace cylperm
