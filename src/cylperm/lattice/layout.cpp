#include "cylperm/lattice/layout.hpp"

#include <fmt/format.h>

#include "cylperm/lattice/nearest.hpp"
#include "cylperm/lattice/packing.hpp"
#include "cylperm/numeric/contract.hpp"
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

Interval enclose_radius(const ReducedBasis<Interval>& basis, const Placement& placement) {
  const std::optional<CylinderSize> size = stated_size(placement);
  if (!size) return 0.5;
  const Expression& value = Geometry::value_of(*size);
  const Box given = enclose(value);
  if (!exactly_zero(given) && (!contains_zero(given.im) || !certainly_positive(given.re))) {
    throw InputError("its size is " + excerpt(value.text()) +
                     "; it must be real, and not negative");
  }
  return std::holds_alternative<Radius>(*size)
             ? Interval(given.re / basis.ell)
             : Interval(sqrt(given.re * basis.area / pi<Interval>()));
}

Box enclose_centre(const Lattice& lattice, const ReducedBasis<Interval>& basis,
                   const Expression& centre) {
  const Box given = enclose(centre);
  const Bits extra = bits_to_reduce(magnitude(given), basis);
  const auto reduced = [](const ReducedBasis<Interval>& in, const Box& point) {
    const Box z = point / in.ell;
    return exactly_zero(z) ? z : z - nearest_lattice_point(in, z);
  };
  if (extra <= 8) return reduced(basis, given);
  const PrecisionScope scope(working_bits<Interval>() + extra);
  return reduced(enclose_basis(lattice), enclose(centre));
}

}  // namespace

Bits bits_to_reduce(const Bound& distance, const ReducedBasis<Interval>& basis) {
  const Bits bits = (distance * reciprocal_bound(basis.ell)).exponent();
  if (bits > bits_for_digits(100)) {
    throw Unreachable("a point lies past the limit of 1e100 cells from the origin");
  }
  return std::max(bits, Bits{0});
}

std::string geometry_key(const Lattice& lattice, const std::vector<Placement>& placements) {
  std::string key = lattice.key();
  for (const Placement& placement : placements) {
    const std::optional<CylinderSize> size = stated_size(placement);
    key.append(1, '\n').append(1, "fat"[placement.size.index()]).append(placement.centre.text());
    key.append(1, '\n').append(size ? Geometry::value_of(*size).text() : "");
    key.append(1, '\n').append(placement.name).append(1, '\0');
  }
  return key;
}

Box EnclosedLayout::across(const Gap& gap) const {
  const Box offset = circles[gap.second].centre - circles[gap.first].centre;
  return offset - nearest_lattice_point(cell, offset - Box{gap.across.re, gap.across.im});
}

Layout::Layout(const Geometry& geometry) : Layout(geometry.lattice, {placement_of(geometry)}) {}

Layout::Layout(Lattice lattice, const std::vector<Placement>& placements)
    : lattice_(std::move(lattice)), key_(geometry_key(lattice_, placements)) {
  limits::require_within("the number of cylinders", std::ssize(placements), 0, limits::cylinders);
  const PrecisionScope scope(layout_bits);
  const ReducedBasis<Interval> basis = enclose_basis(lattice_);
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
            with_context(placement.name, [&] { return enclose_radius(basis, placement); }))) {
      continue;
    }
    placements_.push_back(std::move(placement));
    origins_.push_back(index);
  }
  rough_ = enclose();
  for (const Circle& circle : rough_.circles) radii_.push_back(magnitude(circle.radius));
  separate_pairs();
}

Circle Layout::enclose_circle(const ReducedBasis<Interval>& basis, long j) const {
  return with_context(name_of(j), [&] {
    return Circle{enclose_centre(lattice_, basis, placements_[j].centre),
                  enclose_radius(basis, placements_[j])};
  });
}

EnclosedLayout Layout::enclose() const {
  EnclosedLayout layout{enclose_basis(lattice_), {}, {}, {}};
  Interval squares;
  for (long j = 0; j < size(); ++j) {
    const Circle& circle = layout.circles.emplace_back(enclose_circle(layout.cell, j));
    squares += circle.radius * circle.radius;
  }
  layout.joint_radius = sqrt(squares);
  layout.fraction = pi<Interval>() * squares / layout.cell.area;
  return layout;
}

std::vector<Gap> Layout::gaps(double least_closeness) const {
  const PrecisionScope scope(layout_bits);
  const ReducedBasis<double> basis = from_enclosure<double>(rough_.cell);
  std::vector<Gap> found;
  for (long j = 0; j < size(); ++j) {
    for (long k = 0; k <= j; ++k) {
      if (closeness(j, k) < Bound(least_closeness)) continue;
      const Interval reach =
          (rough_.circles[j].radius + rough_.circles[k].radius) / least_closeness;
      const Complex<double> offset = to_double(rough_.circles[k].centre - rough_.circles[j].centre);
      const double radius = to_double(reach) + 1e-9;
      for (const LatticePoint& point :
           j == k ? half_lattice(basis.tau(), radius)
                  : points_near(basis.tau(), offset / basis.first, radius)) {
        const Gap gap{j, k, offset - basis.point(point.m, point.n)};
        if (certainly_less(abs(rough_.across(gap)), reach)) found.push_back(gap);
      }
    }
  }
  return found;
}

std::shared_ptr<const EnclosedSums> Layout::sums(long max_k, Bits bits,
                                                 const Settings& settings) const {
  if (shared_sums_ && shared_sums_->covers(max_k, bits)) return shared_sums_;
  settings.report(fmt::format("summing the lattice to order {}", max_k));
  return std::make_shared<EnclosedSums>(enclose_sums(lattice_, max_k, bits, settings.threads));
}

void Layout::share_sums(const std::vector<Layout*>& layouts, long max_k, Bits bits,
                        const Settings& settings) {
  const auto sums = layouts.front()->sums(max_k, bits, settings);
  for (Layout* layout : layouts) {
    require_fit(layout->lattice_.key() == layouts.front()->lattice_.key(), "a lattice");
    layout->shared_sums_ = sums;
  }
}

Interval Layout::settle_pair(long j, long k) {
  return decide([&](bool last) -> std::optional<Interval> {
    const ReducedBasis<Interval> basis = enclose_basis(lattice_);
    const Circle first = enclose_circle(basis, j);
    const Circle second = enclose_circle(basis, k);
    const Interval distance =
        j == k ? Interval(1) : distance_to_lattice(basis, first.centre - second.centre);
    const Interval reach = first.radius + second.radius;
    const Interval gap = distance - reach;
    if (certainly_negative(gap)) {
      const std::string depth = format_short(Interval(-gap * basis.ell), 4);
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
  const ReducedBasis<double> basis = from_enclosure<double>(rough_.cell);
  // Far more than the rounding of the centres, the periods and the few operations on them.
  const double slack = 1e-13 * (1 + abs(basis.second));
  ComplexVector<double> centres;
  for (const Circle& circle : rough_.circles) centres.push_back(to_double(circle.centre));

  Bound loose_closeness;
  for (long j = 0; j < size(); ++j) {
    for (long k = 0; k <= j; ++k) {
      double distance =
          j == k ? 1 : nearest_candidates(basis, centres[j] - centres[k]).front().distance - slack;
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
