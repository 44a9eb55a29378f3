#include "cylperm/composite/field.hpp"

#include <fmt/format.h>

#include <atomic>
#include <numeric>

#include "cylperm/composite/enclose_potential.hpp"
#include "cylperm/composite/field_sampler.hpp"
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

/// The sizes that the digits of a field are counted against.
struct FieldScales {
  Bound ell;
  /// The larger component of the mean field.
  Bound mean;
};

Attempt<FieldSample> round_sample(const Site& site, const Box& at, const HarmonicJet& field,
                                  const Box& u, const FieldScales& scales, long digits) {
  const Bound& mean = scales.mean;
  const Box ex = field.ex();
  const Box ey = field.ey();
  const Bound strength = std::max(magnitude(ex), magnitude(ey));
  const bool vanishes = contains_zero(ex) && contains_zero(ey) &&
                        strength < mean * Bound::power_of_two(-first_goal(digits));
  const Yardsticks yardsticks{
      .ell = scales.ell, .field = vanishes ? Bound() : strength, .mean_field = mean};
  Rounder rounder(digits);
  FieldSample sample{site.point,
                     rounder.round(at, contains_zero(at) ? yardsticks.ell : magnitude(at)),
                     site.side,
                     site.on_surface,
                     rounder.round("u", u, yardsticks),
                     rounder.round("Ex", ex, yardsticks),
                     rounder.round("Ey", ey, yardsticks)};
  return {std::move(sample), rounder.missing()};
}

/// More precision would not help these.
void require_bounded(const CellProblem& problem, const std::vector<Site>& sites,
                     const std::string& preface = "") {
  const std::vector<Layers> layers = problem.layers();
  for (const Site& site : sites) {
    if (site.on_surface && problem.layout().has_contact()) {
      throw Unreachable(
          preface +
          "no bound is known for the field on a surface, in a cell whose cylinders touch");
    }
    if (site.region == Region::host ||
        magnitude(layers[site.cylinder].response({1, 1}).core).is_finite()) {
      continue;
    }
    throw Unreachable(
        preface +
        "no bound is known for the field within a shell whose permittivity is minus that of its "
        "core");
  }
}

}  // namespace

std::vector<FieldSample> field_at(const Composite& composite, const std::vector<Expression>& points,
                                  const MeanField& mean_field, const Settings& settings) {
  return field_at(to_unit_cell(composite), points, mean_field, settings);
}

std::vector<FieldSample> field_at(const UnitCell& cell, const std::vector<Expression>& points,
                                  const MeanField& mean_field, const Settings& settings) {
  const long digits = settings.digits;
  require_field_limits(std::ssize(points), digits);
  const CellProblem problem(cell, settings);
  const PrecisionScope scope(96);
  const Bits extra = position_bits(problem.layout(), points, settings.threads);
  const PrecisionScope far_enough(96 + extra);
  const std::vector<Site> sites = sites_of(problem, points);
  const std::vector<Site> origin{sites_of(problem, {"0"}).front()};
  require_bounded(problem, sites);
  require_bounded(problem, origin, "u is measured from the origin, so move the cylinders off it: ");

  // A weak field at one point may need another attempt; the others keep their digits.
  std::vector<FieldSample> samples(sites.size());
  std::vector<std::size_t> pending(sites.size());
  std::iota(pending.begin(), pending.end(), 0);
  std::atomic<long> done = 0;
  return escalate(digits, [&](Bits goal) {
    const CellPlan plan = problem.plan_field(goal);
    const PrecisionScope finer(std::max(plan.size.precision, Bits{80}) + extra);
    const EnclosedPotential potential = enclose_potential(problem, mean_field, plan);
    const Interval& ell = potential.cell().ell;
    const FieldScales scales{magnitude(ell), std::max(magnitude(enclose(mean_field.x)),
                                                      magnitude(enclose(mean_field.y)))};
    const Box u_at_origin = FieldSampler(potential, origin, goal, 1).at(0, {}).u();

    std::vector<Site> waiting;
    waiting.reserve(pending.size());
    for (const std::size_t index : pending) waiting.push_back(sites[index]);
    const FieldSampler sampler(potential, waiting, goal + 8, settings.threads);
    const auto missing = parallel_map(std::ssize(waiting), settings.threads, [&](long member) {
      const Box at = enclose(points[waiting[member].point]);
      const HarmonicJet field = sampler.at(member, at / ell);
      auto attempt =
          round_sample(waiting[member], at, field, ell * (field.u() - u_at_origin), scales, digits);
      samples[pending[member]] = std::move(attempt.result);
      if (settings.progress && attempt.missing <= 0) {
        settings.report(fmt::format("{} of {} points", ++done, sites.size()));
      }
      return attempt.missing;
    });
    std::vector<std::size_t> rest;
    for (std::size_t member = 0; member < pending.size(); ++member) {
      if (missing[member] > 0) rest.push_back(pending[member]);
    }
    pending = std::move(rest);
    if (pending.empty()) return Attempt<std::vector<FieldSample>>{std::move(samples), 0};
    return Attempt<std::vector<FieldSample>>{{}, std::ranges::max(missing)};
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
  return parallel_map(count * count, 1, [&](long index) {
    const Box point = Interval(2 * (index % count) + 1 - count) * first +
                      Interval(2 * (index / count) + 1 - count) * second;
    return Expression(format_short(point, static_cast<int>(written)));
  });
}

}  // namespace cylperm
