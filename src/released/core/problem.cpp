#include "cylperm/composite/problem.hpp"

#include "cylperm/composite/conditioning.hpp"
#include "cylperm/composite/many_materials.hpp"
#include "cylperm/composite/solve.hpp"
#include "cylperm/composite/solve_by_poles.hpp"
#include "cylperm/proof/certificate.hpp"

namespace cylperm {
namespace {

/// The cases as cells on their layout.
struct CellsOnLayout {
  CellsOnLayout(const Array& array, const std::vector<MaterialCase>& cases)
      : layout(array.geometry()) {
    cells.reserve(cases.size());
    for (const MaterialCase& each : cases) {
      const Geometry& geometry = array.geometry();
      pointers.push_back(&cells.emplace_back(to_unit_cell(
          {geometry.lattice, geometry.size, each.composite->eps_in, each.composite->eps_ex})));
    }
  }

  Layout layout;
  std::vector<UnitCell> cells;
  std::vector<const UnitCell*> pointers;
};

}  // namespace

Plan plan_tensor(const Array& array, const Bound& contrast, const Bound& inverse_norm, Bits goal,
                 double angle) {
  const Bits amplification = inverse_norm.exponent() + std::max(contrast.exponent(), 0L);
  const CellPlan plan =
      plan_tensor(Layout(array.geometry()), {Reflection::of(contrast, angle), amplification}, goal);
  return {{plan.size.truncation(), plan.size.precision}, plan.residual_bits};
}

// K⁻¹ = I + TG.
Bound bound_inverse_norm(const Array& array, const Composite& composite, const Spectrum& known,
                         const Settings& settings) {
  const PrecisionScope scope(128);
  const Bound first_bound =
      known.inverse_norm(enclose_materials(composite, array.rough_packing().fraction).alpha);
  if (first_bound < tolerable_inverse_norm) return first_bound;
  const Geometry& geometry = array.geometry();
  const CellProblem problem(
      to_unit_cell({geometry.lattice, geometry.size, composite.eps_in, composite.eps_ex}));
  return Bound(1) + with_response_bound(problem, settings).response_norm();
}

Problem::Problem(Composite composite, Array array, Model model, Settings settings,
                 const Spectrum* known)
    : composite_(std::move(composite)),
      array_(std::move(array)),
      model_(model),
      settings_(std::move(settings)) {
  const PrecisionScope scope(96);
  const Box alpha = materials().alpha;
  const Interval& h = array_.rough_packing().h;
  contrast_ = magnitude(alpha);
  if (Bound(1) < contrast_) {
    const Complex<double> direction = to_double(alpha / enclose(contrast_));
    angle_ = std::atan2(std::abs(direction.im), std::abs(direction.re));
  }
  if (model == Model::exact) {
    inverse_norm_ = bound_inverse_norm(
        array_, composite_, known != nullptr ? *known : Spectrum::from_radius(h), settings_);
    return;
  }
  inverse_norm_ = paper_inverse_norm(alpha, h);
  provable_ = inverse_norm_.is_finite();
  // Release 1.0 promises a finite guess here. No result of ours uses it.
  if (!provable_) inverse_norm_ = Bound(1e9);
}

Tensor solve(const Problem& problem, const Method& method) {
  return effective_tensor(problem.composite(), problem.settings(), method);
}

Tensor solve_by_multipoles(const Problem& problem, const Method& method) {
  const Settings& settings = problem.settings();
  return solve_tensor(prepare(to_unit_cell(problem.composite()), {}, method.model, settings),
                      settings, method, Expansion::orders);
}

Spectrum spectrum_for(const Array& array, const std::vector<MaterialCase>& cases,
                      const Settings& settings) {
  const CellsOnLayout given(array, cases);
  return spectrum_for(given.layout, given.pointers, settings);
}

std::vector<std::optional<Tensor>> tensors_by_poles(const Array& array,
                                                    const Spectrum& /*spectrum*/,
                                                    const std::vector<MaterialCase>& cases,
                                                    const Settings& settings) {
  const CellsOnLayout given(array, cases);
  if (given.layout.size() == 0) return std::vector<std::optional<Tensor>>(cases.size());
  return solve_by_poles(given.layout, spectrum_for(given.layout, given.pointers, settings),
                        given.pointers, settings);
}

}  // namespace cylperm
