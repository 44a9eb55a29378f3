#include "cylperm/proof/spectrum/spectrum.hpp"

#include <numeric>

#include "cylperm/lattice/points.hpp"
#include "cylperm/numeric/parallel.hpp"

namespace cylperm {
namespace {

using Entry = ModeDigest::Entry;

/// Where the projector on these orders commutes with T, its trace over a cluster is a whole number.
/// The modes' own projector is within `error` of the cluster's, and the difference has at most
/// twice their number as its rank.
bool is_threefold(const std::vector<const Entry*>& members, const Bound& error) {
  Interval trace;
  for (const Entry* mode : members) trace += mode->threefold;
  const Bound rank(2 * static_cast<double>(members.size()));
  return certainly_less(std::ssize(members) - 1, widened(trace, rank * error));
}

/// A lower bound on |x|, as a point.
Interval distance_from_zero(const Interval& x) {
  Real least;
  mpfi_mig(raw(least), raw(x));
  return enclose(least);
}

/// Runs of modes, in order of value, that the perturbation could confuse.
std::vector<std::vector<const Entry*>> group(const std::vector<Entry>& modes,
                                             const Bound& perturbation) {
  std::vector<const Entry*> sorted;
  sorted.reserve(modes.size());
  for (const Entry& mode : modes) sorted.push_back(&mode);
  std::ranges::stable_sort(sorted, {}, [](const Entry* mode) { return midpoint(mode->value); });

  std::vector<std::vector<const Entry*>> groups;
  for (const Entry* mode : sorted) {
    const bool apart =
        groups.empty() ||
        Bound(4) * perturbation < magnitude(Interval(mode->value - groups.back().back()->value));
    if (apart) groups.emplace_back();
    groups.back().push_back(mode);
  }
  return groups;
}

/// `others` bounds the eigenvalues of the perturbed operator that are not among the modes.
Spectrum clustered(const std::vector<Entry>& modes, const Bound& perturbation,
                   const Bound& others) {
  Spectrum spectrum{{}, others + perturbation};
  const auto groups = group(modes, perturbation);
  for (const auto& members : groups) {
    Interval hull;
    mpfi_union(raw(hull), raw(members.front()->value), raw(members.back()->value));
    // Davis and Kahan: the projector turns by at most perturbation / gap.
    Interval gap = distance_from_zero(hull) - enclose(spectrum.rest);
    // The groups are in order, so the nearest are its neighbours.
    for (const auto& neighbour : groups) {
      if (std::abs(&neighbour - &members) != 1) continue;
      for (const Entry* other : {neighbour.front(), neighbour.back()}) {
        gap = minimum(gap, distance_from_zero(widened(other->value, perturbation) - hull));
      }
    }
    const Bound error = perturbation * (reciprocal_bound(gap) + Bound(1));
    const auto weight = [&](int i, int j) {
      Interval sum;
      for (const Entry* mode : members) {
        sum += (i == 0 ? mode->dipole.re : mode->dipole.im) *
               (j == 0 ? mode->dipole.re : mode->dipole.im);
      }
      return widened(sum, error);
    };
    spectrum.clusters.push_back({widened(hull, perturbation), Symmetric<Interval>::from(weight),
                                 std::ssize(members), is_threefold(members, error)});
  }
  std::ranges::stable_sort(spectrum.clusters, std::greater(),
                           [](const Cluster& cluster) { return abs(midpoint(cluster.value)); });
  return spectrum;
}

}  // namespace

Spectrum Spectrum::from_radius(const Interval& h) { return {{}, magnitude(Interval(4 * h * h))}; }

Spectrum Spectrum::from_modes(const std::vector<MeasuredMode>& modes,
                              const Interval& sum_of_squares, int threads) {
  return from_digest(digest_of(modes, {{0, 0, 2, 1}}, threads), sum_of_squares);
}

Spectrum Spectrum::from_digest(const ModeDigest& modes, const Interval& sum_of_squares) {
  const Bound perturbation = modes.perturbation();
  if (!perturbation.is_finite() || !magnitude(sum_of_squares).is_finite()) {
    return {{}, Bound::infinity()};
  }
  const Interval perturbed_norm = sqrt(maximum(sum_of_squares, 0)) + enclose(perturbation);
  Interval unexplained = perturbed_norm * perturbed_norm;
  for (const Entry& mode : modes.entries) unexplained -= mode.value * mode.value;
  return clustered(modes.entries, perturbation, sqrt(magnitude(maximum(unexplained, 0))));
}

// At most as many eigenvalues as there are modes exceed `bound`, so at most as many of the
// perturbed operator exceed `others`. If the modes all do, no other does.
Spectrum Spectrum::from_leading(const ModeDigest& modes, const Spectrum& coarse) {
  Bound bound = coarse.rest;
  long members = 0;
  for (const Cluster& cluster : coarse.clusters) {
    members += cluster.size;
    if (members > std::ssize(modes.entries)) bound = std::max(bound, magnitude(cluster.value));
  }
  const Bound perturbation = modes.perturbation();
  const Bound others = bound + perturbation;
  const bool apart =
      others.is_finite() && std::ranges::all_of(modes.entries, [&](const Entry& mode) {
        return certainly_less(enclose(others), abs(mode.value));
      });
  return apart ? clustered(modes.entries, perturbation, others) : Spectrum{{}, Bound::infinity()};
}

// For real t, |1 - αt| is at least |1 - t Re α|, and at least |Im α|/|α|.
Bound Spectrum::inverse_norm(const Box& alpha) const {
  Bound along_axis = reciprocal_bound(1 - abs(alpha.re) * enclose(rest));
  for (const Cluster& cluster : clusters) {
    along_axis = std::max(along_axis, reciprocal_bound(abs(1 - alpha.re * cluster.value)));
  }
  return std::min(along_axis, magnitude(alpha) * reciprocal_bound(abs(alpha.im)));
}

// Along the antidiagonal n + m + 1 = k,
//   Σ|W_nm|² = |S_k|² h^4k [C(4k-2, 2k-2) - (-1)^k C(2k-1, k)]/2.
Interval sum_of_squared_eigenvalues(const LatticeSums<Interval>& sums,
                                    const Packing<Interval>& packing) {
  const Interval h_squared = packing.h * packing.h;
  const Interval h_fourth = h_squared * h_squared;
  Interval total = 2 * packing.fraction * packing.fraction;
  Interval plain = h_fourth;        // h^4k C(4k-2, 2k-2)
  Interval alternating = h_fourth;  // -(-1)^k h^4k C(2k-1, k)
  for (long k = 1; k <= sums.max_k(); ++k) {
    total += norm(sums[k]) * (plain + alternating);
    plain *= h_fourth * ((4 * k + 2) * (4 * k + 1)) * (4 * k * (4 * k - 1));
    plain /= Interval(2 * k * (2 * k - 1)) * ((2 * k + 2) * (2 * k + 1));
    alternating *= h_fourth * (-2 * (2 * k + 1)) / (k + 1);
  }
  const Interval ratio = 16 * h_fourth;
  const Bound tail = Bound(lattice_sum_bound * lattice_sum_bound / 2) *
                     pow(magnitude(ratio), sums.max_k() + 1) * reciprocal_bound(1 - ratio);
  return widened(total, tail);
}

}  // namespace cylperm
