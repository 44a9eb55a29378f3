#pragma once

#include "cylperm/lattice/points.hpp"
#include "cylperm/lattice/sums.hpp"
#include "cylperm/numeric/disc.hpp"
#include "cylperm/numeric/limits.hpp"

// Ewald's split. With n = 2k, x = π|P|²/A and any t > 0,
//
//   S_k = Σ′ P^-n [ e^(-xt) Σ_{j<n} (xt)^j/j!  +  e^(-x/t) x^(n-1)/(n-1)! ].
//
// The dual lattice is the lattice turned by 90°, so both halves run over the same points.
// docs/proofs/lattice-sums.md, "Ewald's sum", derives the tails.
namespace cylperm {

struct EwaldOptions {
  /// t, from 1/4 to 4. Above 1 the halves cancel, at a cost of up to 2k log2(t) bits.
  double split = 1;
  /// The tails are cut at 2^-tail_bits; 0 means the working precision.
  Bits tail_bits = 0;
};

/// Where the sum of each order is cut, and a bound on what that leaves out.
class EwaldCutoff {
 public:
  EwaldCutoff(const Bound& area, double split, Bits bits);
  double radius(long k) const;
  Bound tail(long k) const;

 private:
  double split_;
  Bits bits_;
  double gaussian_radius_;
  Bound gaussian_tail_;
};

namespace detail {

/// One point's terms, order by order.
template <class T>
class EwaldTerm {
 public:
  EwaldTerm(const Complex<T>& point, const T& area, const T& split)
      : inverse_square_(inverse(point * point)),
        power_(inverse_square_),
        x_(pi<T>() * norm(point) / area),
        xt_(x_ * split) {
    using std::exp;
    const T damping = exp(-xt_);
    poisson_ = damping * xt_;
    real_space_ = damping + poisson_;
    reciprocal_ = exp(-x_ / split) * x_;
  }

  Chained<T> value(Bits bits) const {
    return multiply(power_, Chained<T>({real_space_ + reciprocal_, {}}), bits);
  }

  /// From order k to k + 1.
  void advance(long k, Bits bits) {
    power_ = multiply(power_, inverse_square_, bits);
    for (const long j : {2 * k, 2 * k + 1}) {
      poisson_ = poisson_ * xt_ / from_integer<T>(j);
      real_space_ += poisson_;
      reciprocal_ = reciprocal_ * x_ / from_integer<T>(j);
    }
  }

 private:
  Chained<T> inverse_square_;
  Chained<T> power_;
  T x_;
  T xt_;
  T poisson_;  // The last term of the real-space half.
  T real_space_;
  T reciprocal_;
};

}  // namespace detail

/// S_1 … S_max_k by Ewald summation.
template <class T>
LatticeSums<T> ewald_sums(const ReducedBasis<T>& basis, long max_k,
                          const EwaldOptions& options = {}) {
  limits::require_within("the highest order", max_k, 0, std::numeric_limits<int>::max());
  const Bits bits = working_bits<T>();
  const EwaldCutoff cutoff(Bound(to_double(basis.area) * (1 + 1e-9)), options.split,
                           options.tail_bits > 0 ? options.tail_bits : bits);

  std::vector<Chained<T>> halves(max_k);
  for (const LatticePoint& point : half_lattice(to_double(basis.tau()), cutoff.radius(1))) {
    detail::EwaldTerm<T> term(basis.point(point.m, point.n), basis.area, T(options.split));
    for (long k = 1; k <= max_k && point.distance <= cutoff.radius(k); ++k) {
      if (k > 1) term.advance(k - 1, bits);
      halves[k - 1] += term.value(bits);
    }
  }

  LatticeSums<T> sums;
  for (long k = 1; k <= max_k; ++k) {
    sums.values.push_back(with_tail(T(2) * halves[k - 1].box(), cutoff.tail(k)));
  }
  return sums;
}

}  // namespace cylperm
