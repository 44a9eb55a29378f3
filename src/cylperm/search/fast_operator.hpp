#pragma once

#include <functional>

#include "cylperm/proof/coupling/interaction.hpp"

namespace cylperm {

using FastProduct = std::function<ComplexVector<double>(const ComplexVector<double>&)>;

/// An Interaction's two products, in doubles.
struct FastOperator {
  FastProduct apply;
  FastProduct apply_real;
};

using ExtendedProduct =
    std::function<ComplexVector<long double>(const ComplexVector<long double>&)>;

inline long double to_long_double(const Interval& x) {
  return mpfr_get_ld(lower_end(x), MPFR_RNDN);
}

/// The product with T in long doubles, for a lone cylinder with few orders; otherwise empty.
ExtendedProduct in_long_doubles(const Interaction& interaction);

/// For each cylinder, how many harmonics are wanted of a product, and may be in its operand. Empty
/// for all.
struct ActiveHarmonics {
  std::vector<long> rows;
  std::vector<long> columns;
};

/// Rows that are not active are zero in a product.
FastOperator in_doubles(const Interaction& interaction, int threads,
                        const ActiveHarmonics& active = {});

/// The vector times 2^-scale, without the entries that a double beside 1 cannot feel.
ComplexVector<double> to_doubles(const ComplexVector<Interval>& vector, long scale);

/// x += correction · 2^scale.
void add_correction(ComplexVector<Real>& x, const ComplexVector<double>& correction, long scale);

}  // namespace cylperm
