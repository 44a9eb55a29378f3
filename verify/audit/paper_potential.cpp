#include "verify/audit/paper_potential.hpp"

#include "cylperm/composite/materials.hpp"
#include "cylperm/lattice/ewald.hpp"
#include "cylperm/search/dense.hpp"

namespace cylperm::audit {

PaperPotential::PaperPotential(const Composite& composite, long truncation)
    : cell_(reduce<Real>(composite.lattice)),
      sums_(ewald_sums(cell_, 2 * truncation)),
      h_(packing_of<Real>(composite.geometry()).h) {
  DenseMatrix<Real> g(truncation, ComplexVector<Real>(truncation));
  for (long n = 0; n < truncation; ++n) {
    for (long m = n == 0 ? 1 : 0; m < truncation; ++m) {
      Integer binomial;
      mpz_bin_uiui(raw(binomial), 2 * n + 2 * m + 1, 2 * m);
      g[n][m] = Real(midpoint(enclose(binomial)) * pow(h_, 2 * n + 2 * m + 2)) * sums_[n + m + 1];
    }
  }
  const Complex<Real> alpha = midpoint(enclose_mixture(composite).alpha);
  c_ = solve_dense(g, alpha, 1).front();
  d_ = solve_dense(g, -alpha, 1).front();
  for (Complex<Real>& entry : c_) entry = alpha * entry;
  for (Complex<Real>& entry : d_) entry = -alpha * entry;
}

Complex<Real> PaperPotential::outside(const Complex<Real>& z) const {
  const ComplexVector<Real> at_z = pole_sums(cell_, sums_, z, h_, 2 * std::ssize(c_));
  const ComplexVector<Real> at_conj_z = pole_sums(cell_, sums_, conj(z), h_, 2 * std::ssize(c_));
  Complex<Real> sum;
  for (long n = 0; n < std::ssize(c_); ++n) {
    sum += (c_[n] + d_[n]) * at_z[2 * n] + (c_[n] - d_[n]) * at_conj_z[2 * n];
  }
  return Real(h_ / 2) * sum - z;
}

}  // namespace cylperm::audit
