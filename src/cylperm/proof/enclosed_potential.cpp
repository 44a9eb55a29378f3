#include "cylperm/proof/enclosed_potential.hpp"

namespace cylperm {
namespace {

/// factor · (X_n + sign · iY_n)/(2 sqrt(n)).
Coefficients circular(const EnclosedSolution& solution, int sign, const Box& factor) {
  Coefficients result{{}, magnitude(factor) * solution.error};
  for (long n = 1; 2 * n <= std::ssize(solution.harmonics); ++n) {
    const Box sum =
        solution.harmonics[2 * n - 2] + Interval(sign) * times_i(solution.harmonics[2 * n - 1]);
    result.listed.push_back(factor * sum / Interval(2 * sqrt(Interval(n))));
  }
  return result;
}

Coefficients conjugated(Coefficients coefficients) {
  for (Box& entry : coefficients.listed) entry.im = -entry.im;
  return coefficients;
}

}  // namespace

EnclosedPotential::EnclosedPotential(Cell<Interval> cell, LatticeSums<Interval> sums,
                                     const Packing<Interval>& packing, const Box& alpha, Box mean_x,
                                     Box mean_y, const EnclosedSolution& solution)
    : cell_(std::move(cell)),
      sums_(std::move(sums)),
      radius_(packing.h),
      mean_x_(std::move(mean_x)),
      mean_y_(std::move(mean_y)) {
  const Box transmitted = -radius_ * (1 - alpha);
  inner_ = {circular(solution, -1, transmitted), conjugated(circular(solution, 1, transmitted))};
  outgoing_ = {circular(solution, 1, radius_ * alpha),
               conjugated(circular(solution, -1, radius_ * alpha))};

  const Box c = radius_ * outgoing_[0].enclosure(1);
  const Box d = radius_ * conj(outgoing_[1].enclosure(1));
  const Interval density = pi<Interval>() / cell_.area;
  p_ = (mean_x_ - times_i(mean_y_)) / 2 + sums_[1] * c + density * d;
  q_ = (mean_x_ + times_i(mean_y_)) / 2 + density * c + conj(sums_[1]) * d;
}

HarmonicJet EnclosedPotential::joined(const Jet& analytic, const Jet& conjugated) const {
  return {{analytic.value, analytic.slope / radius_},
          {conj(conjugated.value), conj(conjugated.slope) / radius_}};
}

HarmonicJet EnclosedPotential::inside(const Box& z) const {
  const Box w = z / radius_;
  return joined(sum_powers(inner_[0], w), sum_powers(inner_[1], w));
}

HarmonicJet EnclosedPotential::outside(const Box& z) const {
  HarmonicJet jet;
  if (!exactly_zero(radius_)) {
    const PoleSums poles(cell_, sums_, z, radius_, std::ssize(outgoing_[0].listed));
    jet = joined(poles.sum(outgoing_[0]), poles.sum(outgoing_[1]));
  }
  return {{jet.analytic.value - p_ * z, jet.analytic.slope - p_},
          {jet.conjugate.value - q_ * conj(z), jet.conjugate.slope - q_}};
}

}  // namespace cylperm
