#pragma once

#include <array>

#include "cylperm/proof/coupling.hpp"

namespace cylperm {

/// A Coupling in doubles: fast, and trusted with nothing. Tiles that a double cannot see are left
/// out, and the others keep the form diagonal × Hankel × diagonal, so that they stay in the cache.
class FastCoupling {
 public:
  explicit FastCoupling(const Coupling& coupling);

  ComplexVector<double> apply(const ComplexVector<double>& x) const;
  ComplexVector<double> apply_real(const ComplexVector<double>& z) const;

  static constexpr long tile_size = 64;
  using Line = std::array<double, tile_size>;
  using Antidiagonals = std::array<double, 2 * tile_size>;

 private:
  struct ScaledTile {
    Tile tile;
    Line row_scales{};
    Line column_scales{};
    Complex<Antidiagonals> antidiagonals{};
  };

  ComplexVector<double> multiply_by_w(const ComplexVector<double>& x) const;

  Model model_;
  double fraction_;
  bool real_sums_ = true;
  std::vector<ScaledTile> tiles_;
};

}  // namespace cylperm
