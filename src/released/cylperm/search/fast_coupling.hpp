#pragma once

#include "cylperm/proof/coupling/coupling.hpp"
#include "cylperm/proof/hankel.hpp"
#include "cylperm/search/fast_operator.hpp"

namespace cylperm {

/// A Coupling in doubles: fast, and trusted with nothing.
class FastCoupling {
 public:
  explicit FastCoupling(const Coupling& coupling) : fast_(in_doubles(coupling, 1)) {}

  ComplexVector<double> apply(const ComplexVector<double>& x) const { return fast_.apply(x); }
  ComplexVector<double> apply_real(const ComplexVector<double>& z) const {
    return fast_.apply_real(z);
  }

  static constexpr long tile_size = 64;
  using Line = std::array<double, tile_size>;
  using Antidiagonals = std::array<double, 2 * tile_size>;

 private:
  FastOperator fast_;
};

}  // namespace cylperm
