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

FastOperator in_doubles(const Interaction& interaction, int threads);

/// The vector times 2^-scale, without the entries that a double beside 1 cannot feel.
ComplexVector<double> to_doubles(const ComplexVector<Interval>& vector, long scale);

/// x += correction · 2^scale.
void add_correction(ComplexVector<Real>& x, const ComplexVector<double>& correction, long scale);

}  // namespace cylperm
