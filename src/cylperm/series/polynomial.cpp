#include "cylperm/series/polynomial.hpp"

#include <algorithm>

namespace cylperm {

Polynomial::Polynomial(const Integer& coefficient, const Monomial& monomial) {
  add(monomial, coefficient);
}

void Polynomial::add(const Monomial& monomial, const Integer& coefficient) {
  const auto term = terms_.try_emplace(monomial).first;
  term->second += coefficient;
  if (term->second == 0) terms_.erase(term);
}

Polynomial& Polynomial::operator+=(const Polynomial& other) {
  for (const auto& [monomial, coefficient] : other.terms_) add(monomial, coefficient);
  return *this;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  Polynomial product;
  for (const auto& [left, left_coefficient] : a.terms_) {
    for (const auto& [right, right_coefficient] : b.terms_) {
      Polynomial::Monomial merged(left.size() + right.size());
      std::ranges::merge(left, right, merged.begin());
      product.add(merged, left_coefficient * right_coefficient);
    }
  }
  return product;
}

}  // namespace cylperm
