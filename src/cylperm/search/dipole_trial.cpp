#include "cylperm/search/dipole_trial.hpp"

#include <fmt/format.h>

#include <complex>
#include <numbers>

#include "cylperm/lattice/points.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/proof/spectrum/modes.hpp"
#include "cylperm/proof/tensor/near_images.hpp"
#include "cylperm/search/symmetric_solver.hpp"

namespace cylperm {
namespace {

using std::numbers::ln2;

/// Σ p t^(p-1) over the odd p, from t².
Complex<Real> odd_kernel(const Complex<Real>& square) {
  const Complex<Real> reciprocal = inverse(Real(1) - square);
  return reciprocal * (Real(-1) + Real(2) * reciprocal);
}

/// One dipole of the basis.
struct Basis {
  Complex<Real> square;
  /// g² of each of its images.
  ComplexVector<Real> images;
  /// Its first orders, and those of its product with the far lattice points' W.
  ComplexVector<Real> head;
  ComplexVector<Real> far;
};

Basis basis_of(const Complex<Real>& w, const NearImages& images, long orders) {
  Basis basis{w * w, {}, {}, {}};
  for (const Box& ratio : images.ratios()) {
    for (const Complex<Real>& g : images_of(w, midpoint(ratio))) basis.images.push_back(g * g);
  }
  Complex<Real> power{1, 0};
  for (long n = 0; n < orders; ++n, power = power * basis.square) {
    basis.head.push_back(Real(sqrt(Real(2 * n + 1))) * power);
  }
  for (const Box& entry : images.far_product(enclose(basis.head))) {
    basis.far.push_back(conj(midpoint(entry)));
  }
  return basis;
}

/// The rows of I - αT for the two real unknowns of dipole i, up to the diagonal.
void fill_rows(LowerTriangle& matrix, const std::vector<Basis>& bases, long i,
               const Complex<Real>& alpha, const Real& fraction) {
  for (long j = 0; j <= i; ++j) {
    const Complex<Real> gram = odd_kernel(conj(bases[i].square) * bases[j].square);
    Complex<Real> w = complex_dot(bases[i].head, bases[j].far);
    for (const Complex<Real>& image : bases[j].images) {
      w += image * odd_kernel(bases[i].square * image);
    }
    const auto set = [&](long row, long column, const Real& identity, const Real& t) {
      if (column <= row) matrix[row].push_back(identity - t * alpha);
    };
    set(2 * i, 2 * j, gram.re, fraction + w.re);
    set(2 * i, 2 * j + 1, -gram.im, -w.im);
    set(2 * i + 1, 2 * j, gram.im, -w.im);
    set(2 * i + 1, 2 * j + 1, gram.re, fraction - w.re);
  }
}

}  // namespace

std::optional<DipolePlan> plan_dipoles(const Layout& layout, const Complex<double>& alpha,
                                       const Bound& response_norm, Bits goal) {
  const ReducedBasis<double> basis = from_enclosure<double>(layout.rough().cell);
  const double diameter = 2 * to_double(layout.rough().circles.front().radius);
  const auto decay_across = [&](double distance) {
    return std::acosh(std::max(distance / diameter, 1.0));
  };
  // The images' strengths fall, and turn, by this exponent a step.
  const std::complex<double> damping =
      -std::log(std::complex(alpha.re, alpha.im) * (alpha.re > 0 ? 1.0 : -1.0));
  const std::complex<double> step = damping + 2 * decay_across(1);
  const double turning = std::abs(std::arg(step)) / (std::numbers::pi / 2);
  if (!(turning < 0.6) || diameter < 0.99 || !(std::abs(step) > 1e-13)) return std::nullopt;

  // The solution is about 1/|step| long. So is the tensor large, or for holes small.
  const double length = std::max(-std::log2(std::abs(step)), 0.0);
  const double bits = (static_cast<double>(goal + response_norm.exponent()) +
                       (alpha.re > 0 ? length : 2 * length)) /
                          2 -
                      5;
  if (bits < 2) return std::nullopt;
  DipolePlan plan{{}, std::lround(bits), std::lround(4 * bits) + 100, 0};

  constexpr double ring_radius = 0.6;
  const long ring = std::lround(0.75 * bits);
  for (long k = 0; k < ring; ++k) {
    plan.nodes.emplace_back(1 - ring_radius, (static_cast<double>(k) + 0.37) * std::numbers::pi /
                                                 static_cast<double>(ring));
  }

  // With the spacing Δ, dipoles between the nodes are matched to exp(-π²/4Δ). They crowd at the
  // last image.
  const double spacing = (1 - turning) * std::numbers::pi * std::numbers::pi / (4 * ln2 * bits);
  const double last_strong =
      damping.real() > 0 ? std::log(2 * bits * ln2 / damping.real()) / 2 : 99;
  for (const LatticePoint& point : half_lattice(basis.tau(), NearImages::reach)) {
    const Complex<double> neighbour = basis.point(point.m, point.n);
    const double end =
        std::min(-std::log(std::tanh(decay_across(abs(neighbour)) / 2)) / 2, last_strong);
    for (double along = spacing / 2;; along += spacing) {
      const double position = end - std::log(std::cosh(2 * along)) / 2;
      if (position < std::atanh(ring_radius)) break;
      plan.nodes.emplace_back(2 / (std::exp(2 * position) + 1),
                              std::atan2(neighbour.im, neighbour.re));
    }
  }
  const auto count = static_cast<double>(plan.nodes.size());
  plan.cost = std::pow(static_cast<double>(plan.precision) / 300, 0.8) * count * count *
              (6e-5 + count * (alpha.im == 0 ? 1e-7 : 3.5e-7));
  return plan;
}

double orders_cost(long truncation, Bits residual_bits, const Complex<double>& alpha) {
  return 6e-5 * std::pow(static_cast<double>(truncation), 1.12) *
         std::pow(static_cast<double>(residual_bits) / 50, 1.3) * (alpha.im == 0 ? 1 : 2);
}

DipoleTrial solve_for_dipoles(const Layout& layout, const Box& alpha, const DipolePlan& plan,
                              const Settings& settings) {
  settings.report(fmt::format("placing {} dipoles", plan.nodes.size()));
  DipoleTrial trial;
  for (const auto& [depth, angle] : plan.nodes) {
    trial.nodes.push_back(Real(1 - Real(depth)) *
                          Complex<Real>{cos(Real(angle)), sin(Real(angle))});
  }

  const long count = std::ssize(trial.nodes);
  const long orders = NearImages::orders_for(plan.bits * 3 / 4);
  const NearImages images(layout, orders);
  const std::vector<Basis> bases = parallel_map(
      count, settings.threads, [&](long j) { return basis_of(trial.nodes[j], images, orders); });
  LowerTriangle matrix(2 * count);
  parallel_for(count, settings.threads, [&](long step) {
    fill_rows(matrix, bases, count - 1 - step, midpoint(alpha), midpoint(images.fraction()));
  });
  // The dipoles are far from independent, and this keeps their weights from growing for no gain.
  for (ComplexVector<Real>& row : matrix) {
    row.back().re += ldexp(Real(1), static_cast<int>(-2 * plan.bits - 16));
  }

  const SymmetricSolver solver(std::move(matrix), settings.threads);
  for (const long direction : {0, 1}) {
    ComplexVector<Real> source(2 * count);
    for (long j = 0; j < count; ++j) source[2 * j + direction].re = 1;
    const ComplexVector<Real> solution = solver.solve(std::move(source));
    for (long j = 0; j < count; ++j) {
      trial.weights[direction][0].push_back({solution[2 * j].re, solution[2 * j + 1].re});
      trial.weights[direction][1].push_back({solution[2 * j].im, solution[2 * j + 1].im});
    }
  }
  return trial;
}

}  // namespace cylperm
