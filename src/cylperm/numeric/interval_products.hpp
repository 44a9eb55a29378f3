#pragma once

#include "cylperm/numeric/interval.hpp"

// Products for inner loops. They make no temporaries, each of which costs as much as a short
// product.
namespace cylperm {

/// product = a · b, where `product` is neither of them.
void set_product(Interval& product, const Interval& a, const Interval& b);

/// For an exponent of at least 1.
Interval whole_power(const Interval& base, long exponent);

/// Holds the scratch space of complex products, at the working precision.
class Multiplier {
 public:
  /// x = factor · x.
  void scale(Interval& x, const Interval& factor);
  void scale(Box& z, const Interval& factor);
  void scale(Box& z, const Box& factor);
  /// sum += a · b.
  void add(Interval& sum, const Interval& a, const Interval& b);
  void add(Box& sum, const Interval& a, const Box& b);
  void add(Box& sum, const Box& a, const Box& b);

 private:
  Interval term_;
  Box product_;
};

/// Σ a_n b_n over the length of a, without conjugation.
Box sum_of_products(const ComplexVector<Interval>& a, const ComplexVector<Interval>& b);

}  // namespace cylperm
