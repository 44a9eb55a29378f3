#include "cylperm/composite/field.hpp"

#include <fmt/format.h>

#include <atomic>

#include "cylperm/composite/solve_potential.hpp"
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
    const Cell<Real> cell = reduce<Real>(geometry.lattice);
    const Real h = packing_of<Real>(geometry).h;
    if (h == 0) return Verdict(Side::outside);
    const Complex<Real> z = midpoint(enclose_point(point)) / cell.ell;
    const Real clearance = abs(offset_from_nearest(cell, z)) - h;
    const Bound noise =
        (magnitude(z) + magnitude(h)) * Bound::power_of_two(32 - working_bits<Real>());
    if (noise < magnitude(clearance)) return Verdict(clearance < 0 ? Side::inside : Side::outside);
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

/// A solved potential with the precision to evaluate it at.
class Solution {
 public:
  Solution(const Problem& problem, const MeanField& mean_field, Bits goal, Bits position_bits)
      : Solution(problem, mean_field, widen(plan_potential(problem, goal), position_bits)) {}

  /// In the user's unit of length.
  LocalField<Real> at(const Expression& point, Side side) const {
    const PrecisionScope scope(precision_);
    const Real& ell = potential_.cell().ell;
    LocalField<Real> field = potential_.at(midpoint(enclose(point)) / ell, side == Side::inside);
    field.u = ell * field.u;
    return field;
  }
  Bound ell() const { return magnitude(potential_.cell().ell); }

 private:
  static Plan widen(Plan plan, Bits extra) {
    plan.size.precision += extra;
    return plan;
  }
  static Potential<Real> solved(const Problem& problem, const MeanField& mean_field,
                                const Plan& plan) {
    const PrecisionScope scope(plan.size.precision);
    return solve_potential<Real>(problem, mean_field, plan);
  }
  Solution(const Problem& problem, const MeanField& mean_field, const Plan& plan)
      : precision_(plan.size.precision), potential_(solved(problem, mean_field, plan)) {}

  Bits precision_;
  Potential<Real> potential_;
};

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
  const std::vector<Site> sites = sites_of(composite.geometry(), points, settings.threads);

  return escalate(digits, [&](Bits goal) {
    // The finer first: if it is past a limit, no time is lost on the other.
    const Solution fine(problem, mean_field, goal + goal / 8 + 16, extra);
    const Solution coarse(problem, mean_field, goal, extra);
    const PrecisionScope finer(2 * goal + extra + 64);
    const Bound mean = std::max(magnitude(enclose(mean_field.x)), magnitude(enclose(mean_field.y)));

    std::vector<FieldSample> samples(sites.size());
    std::atomic<long> done = 0;
    const std::vector<Bits> missing =
        parallel_map(std::ssize(sites), settings.threads, [&](long index) {
          const auto [point, side, on_surface] = sites[index];
          const LocalField<Real> best = fine.at(points[point], side);
          const LocalField<Real> check = coarse.at(points[point], side);
          const Bound strength = std::max(magnitude(best.e.x), magnitude(best.e.y));
          // Where the field vanishes, as in a conductor, digits count against the mean field.
          const bool vanishes = strength < mean * Bound::power_of_two(-first_goal(digits));
          const Yardsticks yardsticks{
              .ell = fine.ell(), .field = vanishes ? Bound() : strength, .mean_field = mean};

          Rounder rounder(digits);
          const auto rounded = [&](std::string_view name, const Complex<Real>& value,
                                   const Complex<Real>& other) {
            const Bound size = scale_of(name, magnitude(value), yardsticks);
            const Bound change = magnitude(value - other) + size * Bound::power_of_two(-goal);
            return rounder.round(widened(enclose(value), change), size);
          };
          const Box at = enclose(points[point]);
          samples[index] = {point,
                            rounder.round(at, magnitude(at)),
                            side,
                            on_surface,
                            rounded("u", best.u, check.u),
                            rounded("Ex", best.e.x, check.e.x),
                            rounded("Ey", best.e.y, check.e.y)};
          if (settings.progress) {
            settings.report(fmt::format("{} of {} points", ++done, sites.size()));
          }
          return rounder.missing();
        });
    return Attempt<std::vector<FieldSample>>{std::move(samples),
                                             missing.empty() ? 0 : std::ranges::max(missing)};
  });
}

std::vector<Expression> cell_grid(const Lattice& lattice, long count, long digits) {
  limits::require_within("the side of the grid", count, 1, limits::field_grid);
  require_field_limits(count * count, digits);
  const PrecisionScope scope(bits_for_digits(digits + 20));
  const Box first = enclose(lattice.period1) / Interval(2 * count);
  const Box second = enclose(lattice.period2) / Interval(2 * count);
  std::vector<Expression> points;
  for (long row = 1 - count; row < count; row += 2) {
    for (long column = 1 - count; column < count; column += 2) {
      points.emplace_back(format_short(Interval(column) * first + Interval(row) * second,
                                       static_cast<int>(digits)));
    }
  }
  return points;
}

}  // namespace cylperm
