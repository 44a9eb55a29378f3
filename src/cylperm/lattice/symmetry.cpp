#include "cylperm/lattice/symmetry.hpp"

#include "cylperm/numeric/exact_number.hpp"

namespace cylperm {

// |m + nτ|² is a quadratic form in m and n. Scaled to coprime integers it has the discriminant -4
// for the square lattice and -3 for the triangular one, and each has only one class of forms.
std::optional<Symmetry> exact_symmetry(const Lattice& lattice) {
  const auto first = exact_value(lattice.period1);
  const auto second = exact_value(lattice.period2);
  if (!first || !second || first->is_zero()) return std::nullopt;
  const ExactNumber tau = *second / *first;
  // Those lattices have τ in Q(i) or Q(i√3), and so neither π nor any other root of unity in it.
  if (tau.pi_power != 0 || tau.angle != 0) return Symmetry::none;

  const Surd b = Surd{2} * tau.coefficient.re;
  const Surd c = norm(tau.coefficient);
  if (b.root != 0 || c.root != 0) return Symmetry::none;
  const Integer a = lcm(denominator(b.rational), denominator(c.rational));
  const Rational discriminant = a * a * (b.rational * b.rational - 4 * c.rational);
  if (discriminant == -4) return Symmetry::square;
  return discriminant == -3 ? Symmetry::triangular : Symmetry::none;
}

}  // namespace cylperm
