#include "cylperm/search/gap_preconditioner.hpp"

#include <cmath>

#include "cylperm/search/gap_shape.hpp"

namespace cylperm {

GapPreconditioner::GapPreconditioner(const Layout& layout, const std::vector<OrderRun>& runs,
                                     const ComplexVector<double>& roots,
                                     const std::vector<Gap>& left_out) {
  // A lone cylinder has so few slow modes that the iteration soon finds them itself.
  const double least_closeness = layout.size() == 1 ? 0.996 : 0.97;
  const long fewest_orders = layout.size() == 1 ? 150 : 30;
  for (const Gap& gap : layout.gaps(least_closeness)) {
    const bool is_left_out = std::ranges::any_of(left_out, [&](const Gap& other) {
      return other.first == gap.first && other.second == gap.second &&
             abs(other.across - gap.across) < 0.5;
    });
    if (is_left_out) continue;
    const GapShape shape(layout, gap);
    const int small = shape.decays[0] >= shape.decays[1] ? 0 : 1;
    const std::array cylinders{gap.first, gap.second};
    const OrderRun& master = runs[cylinders[small]];
    const Complex<double> alpha = roots[gap.first] * roots[gap.second];
    const double sign = alpha.re < 0 ? -1 : 1;
    const std::complex<double> shift = std::log(std::complex(alpha.re, alpha.im) * sign);
    if (master.count < fewest_orders || shift.real() < -0.5 || std::abs(shift.imag()) > 1) continue;

    for (const bool odd : {false, true}) {
      // The slow modes have the two cylinders in step, or opposed.
      const double step = odd ? sign : -sign;
      if (master.stride == 2 && step > 0) continue;
      // The strength keeps the inverse's zero below the spectrum.
      Modes& modes = modes_.emplace_back(Modes{{}, {}, {}, std::max(1.0, 2 * shift.real())});
      modes.inverse_pivots.resize(master.order(master.count - 1) + 1);
      modes.factorise(shape.decays[small], shape.decay(), shift);
      if (master.stride == 2) {
        modes.add_taps(master, shape.angle(0), odd, 1, std::sqrt(2.0));
        continue;
      }
      modes.add_taps(master, shape.angle(small), odd, 1, std::sqrt(0.5));
      modes.add_taps(runs[cylinders[1 - small]], shape.angle(1 - small), odd,
                     shape.decays[small] / shape.decays[1 - small], step * std::sqrt(0.5));
    }
  }
}

// If the smaller cylinder has sqrt(m) φ(m), the other has sqrt(n) φ(n/stretch)/stretch.
void GapPreconditioner::Modes::add_taps(const OrderRun& run, double angle, bool odd, double stretch,
                                        double factor) {
  const auto without_dust = [](double x) { return std::abs(x) < 1e-9 ? 0 : x; };
  for (long index = 0; index < run.count; ++index) {
    const auto n = static_cast<double>(run.order(index));
    const double below = std::max(std::floor(n / stretch), 1.0);
    if (below >= static_cast<double>(inverse_pivots.size())) break;
    const double share = n / stretch - below;
    const double scale = factor * std::sqrt(n) / stretch;
    const Complex<double> along{without_dust(std::cos(n * angle)),
                                without_dust(std::sin(n * angle))};
    taps.push_back(
        {run.first + index,
         odd ? times_i(along) : along,
         std::lround(below) - 1,
         {scale * (1 - share) / std::sqrt(below), scale * share / std::sqrt(below + 1)}});
  }
}

void GapPreconditioner::Modes::factorise(double own_decay, double decay,
                                         std::complex<double> shift) {
  Complex<double> carried;
  double p = 1;
  for (Complex<double>& inverse_pivot : inverse_pivots) {
    const double beside = -std::sqrt(p * (p + 1)) * decay / (2 * std::sinh(own_decay));
    inverse_pivot = inverse(
        Complex<double>{p * decay / std::tanh(own_decay) - shift.real(), -shift.imag()} - carried);
    multipliers.push_back(beside * inverse_pivot);
    carried = beside * multipliers.back();
    ++p;
  }
}

ComplexVector<double> GapPreconditioner::operator()(const ComplexVector<double>& x) const {
  ComplexVector<double> y = x;
  ComplexVector<double> v;
  for (const Modes& modes : modes_) {
    const long orders = std::ssize(modes.inverse_pivots);
    v.assign(orders, {});
    for (const auto& [harmonic, direction, index, weights] : modes.taps) {
      const Complex<double> part =
          direction.re * x[2 * harmonic] + direction.im * x[2 * harmonic + 1];
      v[index] += weights[0] * part;
      v[index + 1] += weights[1] * part;
    }
    for (long p = 1; p < orders; ++p) v[p] -= modes.multipliers[p - 1] * v[p - 1];
    for (long p = orders - 1; p >= 0; --p) {
      v[p] = modes.inverse_pivots[p] * v[p];
      if (p + 1 < orders) v[p] -= modes.multipliers[p] * v[p + 1];
    }
    for (const auto& [harmonic, direction, index, weights] : modes.taps) {
      const Complex<double> part =
          modes.strength * (weights[0] * v[index] + weights[1] * v[index + 1]);
      y[2 * harmonic] += direction.re * part;
      y[2 * harmonic + 1] += direction.im * part;
    }
  }
  return y;
}

}  // namespace cylperm
