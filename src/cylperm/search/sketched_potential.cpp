#include "cylperm/search/sketched_potential.hpp"

#include "cylperm/lattice/nearest.hpp"
#include "cylperm/lattice/weierstrass.hpp"
#include "cylperm/numeric/parallel.hpp"

namespace cylperm {
namespace {

std::array<ComplexVector<double>, 2> sketch(const CoefficientPair& pair) {
  std::array<ComplexVector<double>, 2> series;
  for (const int part : {0, 1}) {
    for (const Box& coefficient : pair[part].listed) series[part].push_back(to_double(coefficient));
  }
  return series;
}

/// Σ c_n wⁿ and its derivative.
std::pair<Complex<double>, Complex<double>> power_sum(const ComplexVector<double>& coefficients,
                                                      const Complex<double>& w) {
  Complex<double> value;
  Complex<double> slope;
  for (long n = std::ssize(coefficients) - 1; n >= 0; --n) {
    slope = slope * w + value + coefficients[n];
    value = (value + coefficients[n]) * w;
  }
  return {value, slope};
}

}  // namespace

SketchedPotential::SketchedPotential(const EnclosedPotential& potential, int threads)
    : basis_(from_enclosure<double>(potential.basis())),
      sums_{{to_double(potential.sums()[1]), to_double(potential.sums()[2])}},
      uniform_{to_double(potential.p()), to_double(conj(potential.q()))},
      gains_{to_double(potential.gain(potential.basis().first)),
             to_double(potential.gain(potential.basis().second))},
      discs_(parallel_map(std::ssize(potential.layout().circles), threads, [&](long j) {
        const Circle& circle = potential.layout().circles[j];
        const CylinderSeries& series = potential.series(j);
        return Disc{to_double(circle.centre),
                    to_double(circle.radius),
                    to_double(series.core_ratio.value_or(1)),
                    to_double(potential.level(j)),
                    sketch(series.outgoing),
                    sketch(series.core),
                    sketch(series.growing),
                    sketch(series.decaying)};
      })) {}

SketchedPotential::Parts SketchedPotential::inside(const Disc& disc,
                                                   const Complex<double>& offset) {
  const Complex<double> w = offset / disc.radius;
  const bool in_shell = disc.core_ratio < 1 && abs(w) > disc.core_ratio;
  Parts parts;
  for (const int part : {0, 1}) {
    auto [value, slope] = power_sum((in_shell ? disc.growing : disc.core)[part], w);
    if (in_shell) {
      const Complex<double> mirrored = disc.core_ratio * inverse(w);
      const auto [inner_value, inner_slope] = power_sum(disc.decaying[part], mirrored);
      value += inner_value;
      slope -= inner_slope * mirrored / w;
    }
    parts.values[part] = value;
    parts.slopes[part] = slope / disc.radius;
  }
  parts.values[0] += disc.level;
  return parts;
}

SketchedPotential::Parts SketchedPotential::outside(const Complex<double>& z) const {
  Parts parts{{-uniform_[0] * z, -uniform_[1] * z}, {-uniform_[0], -uniform_[1]}};
  for (const Disc& disc : discs_) {
    const double distance = nearest_candidates(basis_, z - disc.centre).front().distance;
    const double visible = 2 + 12 / std::max(std::log(distance / disc.radius), 1e-9);
    const auto orders =
        static_cast<long>(std::min(static_cast<double>(disc.outgoing[0].size()), visible));
    const ComplexVector<double> poles =
        pole_sums(basis_, sums_, z - disc.centre, disc.radius, orders + 1);
    for (const int part : {0, 1}) {
      for (long n = 1; n <= orders; ++n) {
        parts.values[part] += disc.outgoing[part][n - 1] * poles[n - 1];
        parts.slopes[part] -=
            static_cast<double>(n) / disc.radius * disc.outgoing[part][n - 1] * poles[n];
      }
    }
  }
  return parts;
}

SketchedPotential::Sample SketchedPotential::at(const Complex<double>& z) const {
  LatticePoint image = nearest_candidates(basis_, z).front();
  std::optional<Parts> parts;
  for (auto disc = discs_.begin(); disc != discs_.end() && !parts; ++disc) {
    const LatticePoint nearest = nearest_candidates(basis_, z - disc->centre).front();
    if (nearest.distance >= disc->radius) continue;
    image = nearest;
    parts = inside(*disc, z - disc->centre - basis_.point(image.m, image.n));
  }
  if (!parts) parts = outside(z - basis_.point(image.m, image.n));
  return {parts->values[0] + conj(parts->values[1]) + static_cast<double>(image.m) * gains_[0] +
              static_cast<double>(image.n) * gains_[1],
          std::sqrt(2 * (norm(parts->slopes[0]) + norm(parts->slopes[1])))};
}

}  // namespace cylperm
