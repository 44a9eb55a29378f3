#include "cylperm/composite/many_materials.hpp"

#include <fmt/format.h>

#include <numeric>

#include "cylperm/composite/conditioning.hpp"
#include "cylperm/composite/find_spectrum.hpp"
#include "cylperm/composite/formulas.hpp"
#include "cylperm/composite/round_tensor.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/proof/pole_model.hpp"
#include "cylperm/search/forecast.hpp"
#include "cylperm/search/krylov.hpp"

namespace cylperm {
namespace {

/// A model of d poles costs about as much as d²/40 single solves.
bool worth_building(long dimension, long truncation, long cases) {
  return dimension * dimension < 40 * cases && within_krylov_limits(dimension, truncation);
}

PoleModel build_pole_model(const Coupling& coupling, long dimension, int threads) {
  KrylovSpace<Real> space(coupling, KrylovStart::dipoles);
  space.grow(dimension);
  const RitzPairs<Real> pairs = space.ritz_pairs();
  return {measure(coupling, space.modes(pairs, space.dimension(), threads), threads),
          space.frontier(), pairs.spill};
}

std::optional<Tensor> try_material(const PoleModel& model, const Coupling& coupling,
                                   const Spectrum& spectrum, const Composite& composite,
                                   long digits) {
  const Interval& fraction = coupling.packing().fraction;
  const Materials materials = enclose_materials(composite, fraction);
  const BoxedTensor boxed{tensor_from_response<Interval>(
      {materials.eps_ex, materials.alpha, fraction},
      model.response(materials.alpha, spectrum.inverse_norm(materials.alpha)))};
  auto [tensor, missing] = round_tensor(boxed, boxed, {composite, materials, fraction}, digits);
  if (missing > 0) return std::nullopt;
  tensor.truncation = coupling.truncation();
  return std::move(tensor);
}

}  // namespace

Spectrum spectrum_for(const Array& array, const std::vector<MaterialCase>& cases,
                      const Settings& settings) {
  const PrecisionScope scope(96);
  Spectrum free = Spectrum::from_radius(array.rough_packing().h);
  std::vector<Bound> thresholds;
  for (const MaterialCase& material : cases) {
    if (tolerable_inverse_norm < free.inverse_norm(material.alpha)) {
      thresholds.push_back(spectral_threshold(material.alpha));
    }
  }
  std::ranges::sort(thresholds);
  // If the most demanding cases are past the limits, leave them to fail on their own.
  for (std::size_t served = thresholds.size(); served > 1; served /= 2) {
    try {
      return find_spectrum(array, thresholds[thresholds.size() - served], 12, settings);
    } catch (const Unreachable&) {
      continue;
    }
  }
  return free;
}

std::vector<std::optional<Tensor>> tensors_by_poles(const Array& array, const Spectrum& spectrum,
                                                    const std::vector<MaterialCase>& cases,
                                                    const Settings& settings) {
  std::vector<std::optional<Tensor>> tensors(cases.size());
  std::vector<long> pending(cases.size());
  std::iota(pending.begin(), pending.end(), 0);
  const Bits goal = first_goal(settings.digits);
  const long least_truncation = forecast_truncation(array, goal / 2 + 8, Bound(1));
  const PrecisionScope scope(goal + 40);

  int useless_models = 0;
  for (long dimension = 16; useless_models < 2; dimension += dimension / 4 * 2) {
    // The later Krylov vectors reach further into the high orders than a solution does.
    const Discretisation size{least_truncation * 3 / 2 + dimension / 2, working_bits<Interval>()};
    if (!size.within_limits() || !worth_building(dimension, size.truncation, std::ssize(pending))) {
      break;
    }
    settings.report(fmt::format("{} materials to go, with {} poles", pending.size(), dimension));
    const Coupling coupling = array.coupling(Model::exact, size.truncation, settings);
    const PoleModel model = build_pole_model(coupling, dimension, settings.threads);

    const auto settle = [&](long stride) {
      const long tried = (std::ssize(pending) + stride - 1) / stride;
      parallel_for(tried, settings.threads, [&](long step) {
        const long index = pending[step * stride];
        tensors[index] =
            try_material(model, coupling, spectrum, *cases[index].composite, settings.digits);
      });
      const auto settled =
          std::erase_if(pending, [&](long index) { return tensors[index].has_value(); });
      return static_cast<double>(settled) / static_cast<double>(tried);
    };
    // A failure costs as much as a success, so a sample decides whether all are tried.
    const double share = settle(std::ssize(pending) / 16 + 1);
    if (share >= 0.5 && !pending.empty()) settle(1);
    if (share == 0 && pending.size() < cases.size()) ++useless_models;
  }
  return tensors;
}

}  // namespace cylperm
