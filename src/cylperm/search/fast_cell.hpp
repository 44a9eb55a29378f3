#pragma once

#include "cylperm/proof/cell_coupling.hpp"
#include "cylperm/search/wide_double.hpp"

namespace cylperm {

/// A CellCoupling in doubles: fast, and trusted with nothing. Each pair keeps only the tiles that a
/// double can see, in the form diagonal × Hankel × diagonal, and serves both of its blocks with
/// them.
class FastCell {
 public:
  FastCell(const CellCoupling& coupling, int threads);

  ComplexVector<double> apply_real(const ComplexVector<double>& z) const;

 private:
  struct ScaledTile {
    /// Positions within a whole vector.
    Span rows;
    Span columns;
    long antidiagonals;
    bool has_transpose;
    /// The scales of the rows and of the columns, then the real and the imaginary parts of H.
    std::vector<double> numbers;
  };

  static void add_tiles(std::vector<ScaledTile>& tiles, const CellCoupling& coupling,
                        const std::vector<WideDouble>& weights, long j, long k);

  std::vector<std::vector<ScaledTile>> tiles_;
  /// Each cylinder's dipole, with its entry in b = sqrt(f) e.
  std::vector<std::pair<long, double>> dipoles_;
};

}  // namespace cylperm
