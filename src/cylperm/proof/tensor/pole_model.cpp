#include "cylperm/proof/tensor/pole_model.hpp"

#include "cylperm/numeric/contract.hpp"

namespace cylperm {
namespace {

/// e_xᵀv + i e_yᵀv.
Box dipole_of(const MeasuredMode& mode, const std::vector<OrderRun>& runs) {
  Box sum;
  for (const OrderRun& run : runs) sum += run.share * mode.vector[run.first];
  return sum;
}

const Interval& part_of(const Box& z, int direction) { return direction == 0 ? z.re : z.im; }

Bound source_defect_of(const std::vector<MeasuredMode>& modes, const std::vector<OrderRun>& runs,
                       int direction) {
  ComplexVector<Interval> defect(modes.front().vector.size());
  for (const OrderRun& run : runs) defect[run.first] = run.share * Box{direction - 1, -direction};
  for (const MeasuredMode& mode : modes) {
    add_multiple(defect, part_of(dipole_of(mode, runs), direction), mode.vector);
  }
  return magnitude(defect);
}

bool have_one_shape(const std::vector<MeasuredMode>& modes,
                    const std::vector<ComplexVector<Real>>& frontier,
                    const std::vector<std::vector<Real>>& spill) {
  const auto all_of_size = [](const auto& vectors, std::size_t size) {
    return std::ranges::all_of(vectors, [&](const auto& each) { return each.size() == size; });
  };
  return !modes.empty() && spill.size() >= modes.size() && all_of_size(spill, frontier.size()) &&
         all_of_size(frontier, modes.front().vector.size());
}

}  // namespace

PoleModel::PoleModel(const std::vector<MeasuredMode>& modes,
                     const std::vector<ComplexVector<Real>>& frontier,
                     const std::vector<std::vector<Real>>& spill, const std::vector<OrderRun>& runs)
    : frontier_norm_(magnitude(frontier)) {
  require_fit(have_one_shape(modes, frontier, spill), "a model of poles");
  source_defect_ = std::max(source_defect_of(modes, runs, 0), source_defect_of(modes, runs, 1));
  for (std::size_t k = 0; k < modes.size(); ++k) {
    const MeasuredMode& mode = modes[k];
    const Box dipole = dipole_of(mode, runs);
    Pole& pole = poles_.emplace_back();
    pole.value = mode.value;
    pole.weight = Symmetric<Interval>::from(
        [&](int i, int j) { return part_of(dipole, i) * part_of(dipole, j); });
    pole.dipole = magnitude(dipole);

    ComplexVector<Interval> leak = mode.residual;
    for (std::size_t l = 0; l < frontier.size(); ++l) {
      const Interval amount = enclose(spill[k][l]);
      add_multiple(leak, Interval(-amount), enclose(frontier[l]));
      for (const int j : {0, 1}) pole.spill_weights.push_back(amount * part_of(dipole, j));
    }
    pole.leak = hypot(magnitude(leak), mode.tail);

    basis_norm_ = hypot(basis_norm_, magnitude(mode.vector));
    for (const MeasuredMode& other : modes) {
      galerkin_defect_ = hypot(galerkin_defect_, magnitude(real_dot(other.vector, mode.residual)));
    }
  }
}

// The trial vectors are x_j = Σ_k y_kj v_k, with y_kj = (e_jᵀ v_k)/(1 - αθ_k).
Symmetric<Box> PoleModel::response(const Box& alpha, const Bound& inverse_norm) const {
  Symmetric<Box> sum;
  ComplexVector<Interval> spilled(poles_.front().spill_weights.size());
  Bound coordinates;
  Bound leaked;
  Interval product;
  for (const Pole& pole : poles_) {
    const Box factor = inverse(1 - pole.value * alpha);
    const auto add = [&](Box& total, const Interval& weight) {
      total.re += multiply(product, weight, factor.re);
      total.im += multiply(product, weight, factor.im);
    };
    add(sum.xx, pole.weight.xx);
    add(sum.xy, pole.weight.xy);
    add(sum.yy, pole.weight.yy);
    for (std::size_t l = 0; l < spilled.size(); ++l) add(spilled[l], pole.spill_weights[l]);
    const Bound coordinate = pole.dipole * magnitude(factor);
    coordinates = hypot(coordinates, coordinate);
    leaked += coordinate * pole.leak;
  }

  const Bound residual =
      source_defect_ + magnitude(alpha) * (frontier_norm_ * magnitude(spilled) + leaked);
  const Bound error = coordinates * (basis_norm_ * source_defect_ +
                                     magnitude(alpha) * galerkin_defect_ * coordinates) +
                      residual * residual * inverse_norm;
  return Symmetric<Box>::from([&](int i, int j) { return widened(sum(i, j), error); });
}

}  // namespace cylperm
