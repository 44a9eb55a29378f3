#include "cylperm/composite/field.hpp"

#include <fmt/format.h>

#include <atomic>

#include "cylperm/composite/enclose_potential.hpp"
#include "cylperm/lattice/nearest.hpp"
#include "cylperm/numeric/escalate.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/numeric/rounder.hpp"

namespace cylperm {
namespace {

void require_field_limits(long points, long digits) {
  limits::require_within("the number of digits", digits, 1, limits::field_digits);
  limits::require_within("the number of points times the digits", points * digits, 0,
                         limits::rows_times_digits);
}

/// A point, and one side of the nearest surface to evaluate it on.
struct Site {
  long point;
  Side side;
  bool on_surface;
};

Box enclose_point(const Expression& point) {
  return with_context("the point", [&] { return enclose(point); });
}

/// Empty on a cylinder's surface, or where the point cannot be told from it.
std::optional<Side> side_of(const Geometry& geometry, const Expression& point) {
  using Verdict = std::optional<Side>;
  return decide([&](bool last) -> std::optional<Verdict> {
    const Cell<Interval> cell = enclose_cell(geometry.lattice);
    const Interval h = enclose_packing(geometry).h;
    if (exactly_zero(h)) return Verdict(Side::outside);
    const Box z = enclose_point(point) / cell.ell;
    const Interval clearance = abs(z - nearest_lattice_point(cell, z)) - h;
    if (!contains_zero(clearance)) {
      return Verdict(certainly_negative(clearance) ? Side::inside : Side::outside);
    }
    return last ? std::optional<Verdict>(Verdict()) : std::nullopt;
  });
}

std::vector<Site> sites_of(const Geometry& geometry, const std::vector<Expression>& points,
                           int threads) {
  const auto sides = parallel_map(std::ssize(points), threads,
                                  [&](long point) { return side_of(geometry, points[point]); });
  std::vector<Site> sites;
  for (long point = 0; point < std::ssize(points); ++point) {
    const bool on_surface = !sides[point];
    sites.push_back({point, sides[point].value_or(Side::outside), on_surface});
    if (on_surface) sites.push_back({point, Side::inside, true});
  }
  return sites;
}

/// Rounds the field at one site. `mean` is the larger component of the mean field.
Attempt<FieldSample> sample_at(const EnclosedPotential& potential, const Site& site,
                               const Expression& point, const Bound& mean, long digits) {
  const Cell<Interval>& cell = potential.cell();
  const Box at = enclose(point);
  const Box z = at / cell.ell;
  const Box centre = nearest_lattice_point(cell, z);
  Box offset = z - centre;
  // So that the box holds a point of the surface, even if the point itself just misses it.
  if (site.on_surface) {
    offset = widened(offset, magnitude(Interval(abs(offset) - potential.radius())));
  }
  const HarmonicJet field =
      site.side == Side::inside ? potential.inside(offset) : potential.outside(offset);

  const Box ex = field.ex();
  const Box ey = field.ey();
  const Bound strength = std::max(magnitude(ex), magnitude(ey));
  const bool vanishes = contains_zero(ex) && contains_zero(ey) && strength < mean * Bound::power_of_two(-first_goal(digits));
  const Yardsticks yardsticks{
      .ell = magnitude(cell.ell), .field = vanishes ? Bound() : strength, .mean_field = mean};
  Rounder rounder(digits);
  FieldSample sample{
      site.point,
      rounder.round(at, contains_zero(at) ? yardsticks.ell : magnitude(at)),
      site.side,
      site.on_surface,
      rounder.round("u", cell.ell * (field.u() + potential.gain(centre)), yardsticks),
      rounder.round("Ex", ex, yardsticks),
      rounder.round("Ey", ey, yardsticks)};
  return {std::move(sample), rounder.missing()};
}

/// The bits that finding the cell of the farthest point cancels.
Bits position_bits(const Lattice& lattice, const std::vector<Expression>& points) {
  Bound farthest;
  for (const Expression& point : points) {
    farthest = std::max(farthest, magnitude(enclose_point(point)));
  }
  const Bits bits = (farthest * reciprocal_bound(enclose_cell(lattice).ell)).exponent();
  if (bits > bits_for_digits(100)) {
    throw Unreachable("a point lies past the limit of 1e100 cells from the origin");
  }
  return std::max(bits, Bits{0});
}

}  // namespace

std::vector<FieldSample> field_at(const Composite& composite, const std::vector<Expression>& points,
                                  const MeanField& mean_field, const Settings& settings) {
  const long digits = settings.digits;
  require_field_limits(std::ssize(points), digits);
  const Problem problem(composite, Model::exact, settings);
  const PrecisionScope scope(96);
  const Bits extra = position_bits(composite.lattice, points);
  const PrecisionScope far_enough(96 + extra);
  const std::vector<Site> sites = sites_of(composite.geometry(), points, settings.threads);

  // A weak field at one point may need another attempt; the others keep their digits.
  std::vector<FieldSample> samples(sites.size());
  std::vector<Bits> missing(sites.size(), 1);
  std::atomic<long> done = 0;
  return escalate(digits, [&](Bits goal) {
    const Plan plan = plan_enclosed_potential(problem, goal);
    const PrecisionScope finer(std::max(plan.size.precision, Bits{80}) + extra);
    const EnclosedPotential potential = enclose_potential(problem, mean_field, plan);
    const Bound mean = std::max(magnitude(enclose(mean_field.x)), magnitude(enclose(mean_field.y)));

    parallel_for(std::ssize(sites), settings.threads, [&](long index) {
      if (missing[index] <= 0) return;
      auto attempt = sample_at(potential, sites[index], points[sites[index].point], mean, digits);
      samples[index] = std::move(attempt.result);
      missing[index] = attempt.missing;
      if (settings.progress && attempt.missing <= 0) {
        settings.report(fmt::format("{} of {} points", ++done, sites.size()));
      }
    });
    const Bits worst = missing.empty() ? 0 : std::ranges::max(missing);
    return Attempt<std::vector<FieldSample>>{
        worst > 0 ? std::vector<FieldSample>() : std::move(samples), worst};
  });
}

std::vector<Expression> cell_grid(const Lattice& lattice, long count, long digits) {
  limits::require_within("the side of the grid", count, 1, limits::field_grid);
  require_field_limits(count * count, digits);
  // Few digits in the values are no reason to move the points.
  const long written = std::max(digits, Settings().digits);
  const PrecisionScope scope(bits_for_digits(written + 20));
  const Box first = enclose(lattice.period1) / Interval(2 * count);
  const Box second = enclose(lattice.period2) / Interval(2 * count);
  std::vector<Expression> points;
  for (long row = 1 - count; row < count; row += 2) {
    for (long column = 1 - count; column < count; column += 2) {
      points.emplace_back(format_short(Interval(column) * first + Interval(row) * second,
                                       static_cast<int>(written)));
    }
  }
  return points;
}

}  // namespace cylperm
