#pragma once

#include <map>
#include <vector>

#include "cylperm/numeric/precision.hpp"

namespace cylperm {

/// An exact polynomial in α and S_2, S_3, ….
class Polynomial {
 public:
  /// The factors in rising order, with repeats: 0 stands for α and k for S_k.
  using Monomial = std::vector<int>;
  static constexpr int alpha = 0;

  Polynomial() = default;
  explicit Polynomial(const Integer& coefficient, const Monomial& monomial = {});

  /// Without zero coefficients.
  const std::map<Monomial, Integer>& terms() const { return terms_; }

  Polynomial& operator+=(const Polynomial& other);
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
  bool operator==(const Polynomial&) const = default;

 private:
  void add(const Monomial& monomial, const Integer& coefficient);

  std::map<Monomial, Integer> terms_;
};

}  // namespace cylperm
