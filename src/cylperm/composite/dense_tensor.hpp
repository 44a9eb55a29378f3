#pragma once

#include "cylperm/composite/materials.hpp"
#include "cylperm/lattice/ewald.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/proof/tensor/formulas.hpp"
#include "cylperm/search/dense.hpp"

namespace cylperm {

/// The tensor of the system truncated to N orders, by Ewald's sums and a dense solve in the real
/// type T (double, or an MPFR type at its current precision). The plain, unproven reference.
template <class T>
Symmetric<Complex<T>> dense_tensor(const Composite& composite, long truncation,
                                   Model model = Model::exact) {
  limits::require_within("the truncation", truncation, 1, limits::dense_truncation);
  const PrecisionScope scope(working_bits<T>());
  const ReducedBasis<T> basis = reduce<T>(composite.lattice);
  const Packing<T> packing = packing_of<T>(composite.geometry());
  const Mixture<Interval> enclosed = enclose_mixture(composite);
  const Mixture<T> mixture{from_enclosure<T>(enclosed.eps_ex), from_enclosure<T>(enclosed.alpha),
                           packing.fraction};
  const LatticeSums<T> sums = ewald_sums(basis, 2 * truncation - 1);
  const DenseMatrix<T> coupling = dense_coupling(model, sums, packing, truncation);

  if (model == Model::paper) {
    const Complex<T> lambda = solve_dense(coupling, mixture.alpha, 1)[0][0];
    const Complex<T> mu = solve_dense(coupling, -mixture.alpha, 1)[0][0];
    return paper_tensor(mixture, psi(basis, sums), inverse(lambda), inverse(mu));
  }
  const auto x = solve_dense(coupling, mixture.alpha, 2);
  return tensor_from_response(mixture, {x[0][0], x[0][1], x[1][1]});
}

}  // namespace cylperm
