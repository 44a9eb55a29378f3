#include "cylperm/search/gap_preconditioner.hpp"

#include <cmath>

#include "cylperm/lattice/points.hpp"

namespace cylperm {

GapPreconditioner::GapPreconditioner(const Cell<double>& cell, double radius,
                                     const Complex<double>& alpha, long truncation) {
  constexpr double widest_gap = 1.004;
  constexpr long fewest_orders = 150;
  if (truncation < fewest_orders || 2 * radius * widest_gap < 1) return;
  for (const LatticePoint& point : half_lattice(cell.tau(), 2 * radius * widest_gap)) {
    const Complex<double> neighbour = cell.point(point.m, point.n);
    const double decay = std::acosh(std::max(abs(neighbour) / (2 * radius), 1 + 1e-15));
    for (const bool even : {true, false}) {
      const std::complex<double> shift =
          std::log(std::complex(alpha.re, alpha.im) * (even ? 1.0 : -1.0));
      if (shift.real() < -0.5 || std::abs(shift.imag()) > 1) continue;
      gaps_.push_back(
          factorised(decay, std::atan2(neighbour.im, neighbour.re), even, shift, truncation));
    }
  }
}

GapPreconditioner::Gap GapPreconditioner::factorised(double decay, double angle, bool even,
                                                     std::complex<double> shift, long truncation) {
  // The strength keeps the inverse's zero below the spectrum.
  Gap gap{{}, {}, {}, std::max(1.0, 2 * shift.real())};
  const auto without_dust = [](double x) { return std::abs(x) < 1e-9 ? 0 : x; };
  for (long n = 0; n < truncation; ++n) {
    const double turn = static_cast<double>(2 * n + 1) * angle;
    const Complex<double> along{without_dust(std::cos(turn)), without_dust(std::sin(turn))};
    gap.directions.push_back(even ? along : times_i(along));
  }
  Complex<double> carried;
  for (long order = 1; order < 2 * truncation; ++order) {
    const auto p = static_cast<double>(order);
    const double beside = -std::sqrt(p * (p + 1)) * decay / std::sinh(decay);
    const Complex<double> pivot =
        Complex<double>{2 * p * decay / std::tanh(decay) - shift.real(), -shift.imag()} - carried;
    gap.inverse_pivots.push_back(inverse(pivot));
    gap.multipliers.push_back(beside * gap.inverse_pivots.back());
    carried = beside * gap.multipliers.back();
  }
  return gap;
}

// The odd orders are half of all, hence the factor 2.
ComplexVector<double> GapPreconditioner::operator()(const ComplexVector<double>& x) const {
  ComplexVector<double> y = x;
  for (const Gap& gap : gaps_) {
    const long orders = std::ssize(gap.inverse_pivots);
    ComplexVector<double> v(orders);
    for (long p = 0; p < orders; ++p) {
      if (p % 2 == 0) v[p] = gap.directions[p / 2].re * x[p] + gap.directions[p / 2].im * x[p + 1];
      if (p > 0) v[p] -= gap.multipliers[p - 1] * v[p - 1];
    }
    for (long p = orders - 1; p >= 0; --p) {
      v[p] = gap.inverse_pivots[p] * v[p];
      if (p + 1 < orders) v[p] -= gap.multipliers[p] * v[p + 1];
      if (p % 2 != 0) continue;
      y[p] += 2 * gap.strength * gap.directions[p / 2].re * v[p];
      y[p + 1] += 2 * gap.strength * gap.directions[p / 2].im * v[p];
    }
  }
  return y;
}

}  // namespace cylperm
