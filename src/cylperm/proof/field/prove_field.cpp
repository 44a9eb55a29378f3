#include "cylperm/proof/field/prove_field.hpp"

#include <fmt/format.h>

#include <atomic>
#include <numeric>

#include "cylperm/numeric/contract.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/numeric/rounder.hpp"
#include "cylperm/proof/field/field_sampler.hpp"

namespace cylperm {
namespace {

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
    if (site.region != Region::host && layers[site.cylinder].has_opposed_shell()) {
      throw Unreachable(
          preface +
          "no bound is known for the field within a shell whose permittivity is minus that of its "
          "core");
    }
  }
}

}  // namespace

FieldProof::FieldProof(const CellProblem& problem, const std::vector<Expression>& points,
                       int threads)
    : problem_(problem), points_(points) {
  const PrecisionScope scope(96);
  position_bits_ = bits_to_locate(problem.layout(), points, threads);
  const PrecisionScope far_enough(96 + position_bits_);
  sites_ = sites_of(problem, points, threads);
  origin_ = {sites_of(problem, {"0"}, 1).front()};
  require_determined_field(problem);
  require_bounded(problem, sites_);
  require_bounded(problem, origin_,
                  "u is measured from the origin, so move the cylinders off it: ");
  samples_.resize(sites_.size());
  pending_.resize(sites_.size());
  std::iota(pending_.begin(), pending_.end(), 0);
}

double FieldProof::clearance() const {
  double least = origin_.front().clearance;
  for (const std::size_t index : pending_) least = std::min(least, sites_[index].clearance);
  return least;
}

Attempt<std::vector<FieldSample>> FieldProof::prove(const EnclosedPotential& potential, Bits goal,
                                                    const Settings& settings) {
  require_fit(potential.is_of(problem_), "a potential");
  const Interval& ell = potential.basis().ell;
  const FieldScales scales{magnitude(ell), potential.mean_size()};
  const Box u_at_origin = FieldSampler(potential, origin_, goal, 1).at(0, {}).u();

  std::vector<Site> waiting;
  waiting.reserve(pending_.size());
  for (const std::size_t index : pending_) waiting.push_back(sites_[index]);
  const FieldSampler sampler(potential, waiting, goal + 8, settings.threads);
  std::atomic<std::size_t> done = sites_.size() - pending_.size();
  const auto missing = parallel_map(std::ssize(waiting), settings.threads, [&](long member) {
    const Box at = enclose(points_[waiting[member].point]);
    const HarmonicJet field = sampler.at(member, at / ell);
    auto attempt = round_sample(waiting[member], at, field, ell * (field.u() - u_at_origin), scales,
                                settings.digits);
    samples_[pending_[member]] = std::move(attempt.result);
    if (settings.progress && attempt.missing <= 0) {
      settings.report(fmt::format("{} of {} points", ++done, sites_.size()));
    }
    return attempt.missing;
  });

  std::vector<std::size_t> rest;
  for (std::size_t member = 0; member < pending_.size(); ++member) {
    if (missing[member] > 0) rest.push_back(pending_[member]);
  }
  pending_ = std::move(rest);
  if (pending_.empty()) return {std::move(samples_), 0};
  return {{}, std::ranges::max(missing)};
}

}  // namespace cylperm
