#include "cylperm/proof/layers.hpp"

#include <array>

namespace cylperm {
namespace {

Interval power(const Interval& base, long exponent) {
  if (exponent == 1) return base;
  const Interval root = power(base, exponent / 2);
  return exponent % 2 == 0 ? Interval(root * root) : Interval(root * root * base);
}

Interval hull(const Interval& a, const Interval& b) {
  Interval both;
  mpfi_union(raw(both), raw(a), raw(b));
  return both;
}

/// Of two boxes that hold the same number.
Box narrower(const Box& a, const Box& b) { return width(b) < width(a) ? b : a; }

/// The solid that answers as the layers do, and the factor by which its ratio was scaled on the
/// way.
struct Equivalent {
  Layers::Ratio eps;
  Interval scale;
};

// 1/ε grows by nR/a, and then ε by nG/a. With ν = 1/n both stay finite as n grows.
Equivalent equivalent_of(const Layers& layers, const OrderSpan& span) {
  Equivalent solid{layers.solid, 1};
  auto& [numerator, denominator] = solid.eps;
  if (const auto& shell = layers.shell) {
    const Interval square = shell->core_ratio * shell->core_ratio;
    Interval reach = power(square, span.first);
    if (span.last != span.first) {
      reach = hull(reach, span.last ? power(square, *span.last) : Interval());
    }
    // If the sum vanishes, so would both parts in the limit.
    const Box reflected = exactly_zero(shell->sum) ? shell->difference : reach * shell->difference;
    solid.eps = {shell->eps * (shell->sum + reflected), shell->sum - reflected};
  }
  const Interval nu =
      hull(1 / Interval(span.first), span.last ? Interval(1 / Interval(*span.last)) : Interval());
  if (!exactly_zero(layers.resistance) && !exactly_zero(numerator)) {
    solid = {{nu * numerator, nu * denominator + layers.resistance * numerator}, nu};
  }
  if (!exactly_zero(layers.conductance) && !exactly_zero(denominator)) {
    solid = {{nu * numerator + layers.conductance * denominator, nu * denominator},
             nu * solid.scale};
  }
  return solid;
}

bool is_real_and_not_negative(const Box& z) {
  return exactly_zero(z.im) && (certainly_positive(z.re) || exactly_zero(z.re));
}

}  // namespace

bool Layers::is_positive() const {
  return std::ranges::all_of(
      std::array{&host, &solid.numerator, &resistance, &conductance, shell ? &shell->eps : &host},
      [](const Box* z) { return is_real_and_not_negative(*z); });
}

Box Layers::alpha(const OrderSpan& span) const {
  const auto [inner, denominator] = equivalent_of(*this, span).eps;
  const Box outer = host * denominator;
  if (exactly_zero(inner) && exactly_zero(outer)) return {};
  const Box reciprocal = inverse(inner + outer);
  // Over many orders, each form is narrow near its own limit.
  Box plain = (inner - outer) * reciprocal;
  if (span.last == span.first) return plain;
  return narrower(plain, narrower(1 - Interval(2) * outer * reciprocal,
                                  Interval(-1) + Interval(2) * inner * reciprocal));
}

OrderResponse Layers::response(const OrderSpan& span) const {
  const auto [eps, scale] = equivalent_of(*this, span);
  const Box outer = host * eps.denominator;
  if (exactly_zero(eps.numerator) && exactly_zero(outer)) return {{}, {1, 0}, {}, {1, 0}};
  const Box transmission = Interval(2 * scale) * host * inverse(eps.numerator + outer);
  if (!shell) return {alpha(span), {}, {}, transmission * solid.denominator};
  if (exactly_zero(shell->sum)) {
    const Box unbounded = widened(Box(), Bound::infinity());
    return {alpha(span), {}, unbounded, unbounded};
  }
  return {alpha(span), transmission * shell->sum, transmission * shell->difference,
          transmission * (shell->sum - shell->difference)};
}

}  // namespace cylperm
