#include "verify/audit/paper_potential.hpp"

#include "cylperm/composite/materials.hpp"
#include "cylperm/lattice/ewald.hpp"
#include "cylperm/numeric/escalate.hpp"
#include "cylperm/proof/tensor/certificate.hpp"
#include "cylperm/search/forecast.hpp"
#include "cylperm/search/trial.hpp"

namespace cylperm::audit {
namespace {

/// With x = (I - αW)⁻¹ e_0 the paper's c_n is α x_n/sqrt(2n+1), and its d_n the same with -α.
Coefficients solve_paper_system(const Interaction& coupling, const Box& alpha,
                                const Bound& norm_of_w, Bits bits) {
  const Settings serial{.threads = 1};
  const ComplexVector<Interval> x = enclose(TrialSolver(coupling, serial).solve(alpha, 0, bits));
  const Bound residual =
      hypot(magnitude(residual_of(coupling, coupling.source(0), x, Response(alpha) * x,
                                  coupling.uniform_tolerance(-bits - 8))),
            magnitude(alpha) * coupling.tail(x));
  const Bound distance = residual * reciprocal_bound(1 - enclose(magnitude(alpha) * norm_of_w));

  Coefficients result{ComplexVector<Interval>(2 * x.size() - 1),
                      {magnitude(alpha) * distance, Bound::infinity()}};
  for (long n = 0; n < std::ssize(x); ++n) {
    result.listed[2 * n] = alpha * x[n] / Interval(sqrt(Interval(2 * n + 1)));
  }
  return result;
}

}  // namespace

PaperPotential::PaperPotential(const Composite& composite, const Settings& settings)
    : basis_(enclose_basis(composite.lattice)),
      sums_(ewald_sums(basis_, 2)),
      h_(enclose_packing(composite.geometry()).h) {
  const Layout layout(composite.geometry());
  const Bits bits = first_goal(settings.digits) + 8;
  const Box alpha = enclose_mixture(composite).alpha;
  const std::vector<long> orders =
      forecast_orders(layout, bits, Reflection::of(std::min(magnitude(alpha), Bound(1)), 0));
  const CutOperator cut(layout, {orders, bits, working_bits<Interval>()}, settings, Model::paper);
  const Interaction& coupling = cut.interaction();
  // The paper's W is ours, whose norm is at most 4h², without the entry h² S_1.
  const Bound norm_of_w = magnitude(Interval(h_ * h_)) * (Bound(4) + magnitude(sums_[1]));
  c_ = solve_paper_system(coupling, alpha, norm_of_w, bits);
  d_ = solve_paper_system(coupling, -alpha, norm_of_w, bits);
}

Box PaperPotential::outside(const Box& z) const {
  const PoleSums at_z(basis_, sums_, z, h_, std::ssize(c_.listed));
  const PoleSums at_conj_z(basis_, sums_, conj(z), h_, std::ssize(c_.listed));
  return Interval(h_ / 2) * (at_z.sum(c_).value + at_z.sum(d_).value + at_conj_z.sum(c_).value -
                             at_conj_z.sum(d_).value) -
         z;
}

}  // namespace cylperm::audit
