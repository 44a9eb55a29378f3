#include "cylperm/composite/solve_by_poles.hpp"

#include <fmt/format.h>

#include <numeric>

#include "cylperm/composite/bound_response.hpp"
#include "cylperm/composite/spectrum_finder.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/proof/cell/cylinder_layers.hpp"
#include "cylperm/proof/tensor/prove_by_poles.hpp"
#include "cylperm/search/krylov.hpp"
#include "cylperm/search/plan.hpp"

namespace cylperm {
namespace {

/// A model of d poles costs about as much as d²/40 solves of one cylinder, or d of a large cell.
bool worth_building(const Layout& layout, const CellDiscretisation& size, long dimension,
                    long cases) {
  return dimension * dimension < 40 * cases && (layout.size() == 1 || dimension < cases / 2) &&
         within_krylov_limits(dimension, std::reduce(size.orders.begin(), size.orders.end())) &&
         !failure_of([&] { require_within_limits(layout, size); });
}

CellDiscretisation size_for_poles(const Layout& layout, Bits goal, long dimension) {
  CellDiscretisation size = plan_tensor(layout, {{}, 4}, goal).size;
  // The later Krylov vectors reach further into the high orders than a solution does.
  for (long& orders : size.orders) orders = orders * 3 / 2 + dimension / (2 * layout.size());
  size.accuracy = goal + 24;
  size.precision = goal + 40 + (layout.size() > 1 ? 24 : 0);
  return size;
}

PoleProposal propose_poles(const Interaction& interaction, long dimension, int threads) {
  KrylovSpace<Real> space(interaction, KrylovStart::dipoles);
  space.grow(dimension);
  RitzPairs<Real> pairs = space.ritz_pairs();
  return {space.modes(pairs, space.dimension(), threads), space.frontier(), std::move(pairs.spill)};
}

}  // namespace

ProvenSpectrum spectrum_for(const Layout& layout, const std::vector<const UnitCell*>& cells,
                            const Settings& settings) {
  const PrecisionScope scope(96);
  ProvenSpectrum free(layout);
  if (layout.has_contact()) return free;
  std::vector<Bound> thresholds =
      parallel_map(std::ssize(cells), settings.threads, [&](long index) {
        const UnitCell& cell = *cells[index];
        Bound threshold;
        // A case that is not valid fails on its own.
        failure_of([&] {
          const Box alpha = enclose_layers(cell.cylinders[0], enclose_host(cell), 1).alpha({1, 1});
          if (magnitude(alpha).is_finite() && tolerable_inverse_norm < free.inverse_norm(alpha)) {
            threshold = spectral_threshold(alpha);
          }
        });
        return threshold;
      });
  std::erase(thresholds, Bound());
  std::ranges::sort(thresholds);
  // A cell of several cylinders has a cheaper bound for a few cases.
  const std::size_t fewest = layout.size() == 1 ? 2 : 64;
  // If the most demanding cases are past the limits, leave them to fail on their own.
  for (std::size_t served = thresholds.size(); served >= fewest; served /= 2) {
    try {
      return SpectrumFinder(layout, settings).above(thresholds[thresholds.size() - served], 12);
    } catch (const Unreachable&) {
      continue;
    }
  }
  return free;
}

std::vector<std::optional<Tensor>> solve_by_poles(const Layout& layout,
                                                  const ProvenSpectrum& spectrum,
                                                  const std::vector<const UnitCell*>& cells,
                                                  const Settings& settings) {
  std::vector<std::optional<Tensor>> tensors(cells.size());
  std::vector<long> pending(cells.size());
  std::iota(pending.begin(), pending.end(), 0);

  int useless_models = 0;
  for (long dimension = 16; useless_models < 2; dimension += dimension / 4 * 2) {
    const CellDiscretisation size = size_for_poles(layout, first_goal(settings.digits), dimension);
    if (!worth_building(layout, size, dimension, std::ssize(pending))) break;
    settings.report(fmt::format("{} materials to go, with {} poles", pending.size(), dimension));
    const PrecisionScope scope(size.precision);
    const CutOperator cut(layout, size, settings);
    const PoleProof proof(cut, propose_poles(cut.interaction(), dimension, settings.threads),
                          spectrum, settings.threads);

    const auto settle = [&](long stride) {
      const long tried = (std::ssize(pending) + stride - 1) / stride;
      parallel_for(tried, settings.threads, [&](long step) {
        const long index = pending[step * stride];
        failure_of([&] { tensors[index] = proof.tensor_of(*cells[index], settings.digits); });
      });
      const auto settled =
          std::erase_if(pending, [&](long index) { return tensors[index].has_value(); });
      return static_cast<double>(settled) / static_cast<double>(tried);
    };
    // A failure costs as much as a success, so a sample decides whether all are tried.
    const double share = settle(std::ssize(pending) / 16 + 1);
    if (share >= 0.5 && !pending.empty()) settle(1);
    if (share == 0 && pending.size() < cells.size()) ++useless_models;
  }
  return tensors;
}

}  // namespace cylperm
