#include "cylperm/series/series.hpp"

#include "cylperm/lattice/enclose_sums.hpp"
#include "cylperm/numeric/escalate.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/numeric/rounder.hpp"
#include "cylperm/series/recurrence.hpp"

namespace cylperm {
namespace {

void require_series_order(long order) {
  limits::require_within("the order of the exact series", order, 0, limits::exact_series_order);
}

std::vector<SeriesTerm> terms_of(SeriesKind kind, long order) {
  std::vector<SeriesTerm> terms;
  long h_power = 0;
  for (const Polynomial& polynomial : exact_coefficients(kind, order)) {
    for (const auto& [monomial, coefficient] : polynomial.terms()) {
      SeriesTerm term{
          h_power, std::ranges::count(monomial, Polynomial::alpha), {}, coefficient.str()};
      for (const int factor : monomial) {
        if (factor != Polynomial::alpha) ++term.sum_powers[factor];
      }
      terms.push_back(std::move(term));
    }
    h_power += 2;
  }
  return terms;
}

/// A polynomial in α with enclosed coefficients.
struct AlphaPolynomial {
  std::map<long, Box> coefficients;

  AlphaPolynomial& operator+=(const AlphaPolynomial& other) {
    for (const auto& [power, coefficient] : other.coefficients) coefficients[power] += coefficient;
    return *this;
  }
  friend AlphaPolynomial operator*(const AlphaPolynomial& a, const AlphaPolynomial& b) {
    AlphaPolynomial product;
    for (const auto& [i, left] : a.coefficients) {
      for (const auto& [j, right] : b.coefficients) product.coefficients[i + j] += left * right;
    }
    return product;
  }
};

}  // namespace

Series<SeriesTerm> exact_series(long order) {
  require_series_order(order);
  return {terms_of(SeriesKind::lambda, order), terms_of(SeriesKind::mu, order)};
}

Series<NumericTerm> numeric_series(const Lattice& lattice, long order, const Settings& settings) {
  require_series_order(order);
  limits::require_within("the number of digits", settings.digits, 1, limits::tensor_digits);
  return escalate(settings.digits, [&](Bits goal) {
    // The coefficient of h^j is about 2^j, yet may cancel to zero.
    const PrecisionScope scope(goal + order + 16);
    const auto sums =
        enclose_sums(lattice, std::max(order / 2, 2L), working_bits<Interval>(), settings.threads)
            .sums;
    Rounder rounder(settings.digits);
    const auto evaluate = [&](long sign) {
      const auto entry = [&](const Integer& binomial, long k) {
        return AlphaPolynomial{{{1, sign * enclose(binomial) * sums[k]}}};
      };
      std::vector<NumericTerm> terms;
      long h_power = 0;
      for (const auto& polynomial :
           series_coefficients(order, AlphaPolynomial{{{0, {1, 0}}}}, entry)) {
        for (const auto& [alpha_power, coefficient] : polynomial.coefficients) {
          Value value = rounder.round(coefficient, std::max(magnitude(coefficient), Bound(1)));
          if (!contains_zero(coefficient)) {
            terms.push_back({h_power, alpha_power, std::move(value)});
          }
        }
        h_power += 2;
      }
      return terms;
    };
    Series<NumericTerm> series{evaluate(1), evaluate(-1)};
    return Attempt<Series<NumericTerm>>{std::move(series), rounder.missing()};
  });
}

}  // namespace cylperm
