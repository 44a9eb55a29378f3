#include "cylperm/proof/tensor/dipole_certificate.hpp"

#include "cylperm/numeric/contract.hpp"
#include "cylperm/numeric/disc.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/proof/tensor/dipole_sums.hpp"
#include "cylperm/proof/tensor/near_images.hpp"

namespace cylperm {
namespace {

/// The weights of y and of αy, as real vectors: for each direction, the real part and then any
/// imaginary one.
struct TrialWeights {
  long parts;
  std::vector<ComplexVector<Interval>> arriving;
  std::vector<ComplexVector<Interval>> sent;
};

TrialWeights weights_of(const DipoleTrial& trial, const Box& alpha) {
  TrialWeights weights{exactly_zero(alpha.im) ? 1 : 2, {}, {}};
  for (const auto& parts : trial.weights) {
    std::array<ComplexVector<Interval>, 2> y{
        enclose(parts[0]), weights.parts == 1 ? ComplexVector<Interval>() : enclose(parts[1])};
    for (ComplexVector<Interval>& part : y) part.resize(trial.nodes.size());
    for (long part = 0; part < weights.parts; ++part) {
      ComplexVector<Interval>& sent = weights.sent.emplace_back();
      for (std::size_t j = 0; j < trial.nodes.size(); ++j) {
        sent.push_back(alpha.re * y[part][j] +
                       Interval(part == 0 ? -alpha.im : alpha.im) * y[1 - part][j]);
      }
      weights.arriving.push_back(y[part]);
    }
  }
  return weights;
}

/// Bounds the norm of each of the vectors, term by term.
Bound largest_norm(const ComplexVector<Interval>& nodes,
                   const std::vector<ComplexVector<Interval>>& weights) {
  Bound total;
  for (std::size_t j = 0; j < nodes.size(); ++j) {
    Bound largest;
    for (const ComplexVector<Interval>& vector : weights) {
      largest = std::max(largest, magnitude(vector[j]));
    }
    total += largest * dipole_tail(nodes[j], 0);
  }
  return total;
}

/// The dipoles of the vectors Ay, and after them those of -y + TAy that come from y and from the
/// neighbours.
std::vector<Dipole> dipoles_of(const ComplexVector<Interval>& nodes, const TrialWeights& weights,
                               const NearImages& images) {
  const std::size_t count = weights.sent.size();
  std::vector<Dipole> dipoles;
  for (std::size_t j = 0; j < nodes.size(); ++j) {
    Dipole own{nodes[j], ComplexVector<Interval>(2 * count), true};
    for (std::size_t v = 0; v < count; ++v) {
      own.weights[v] = weights.sent[v][j];
      own.weights[count + v] = -weights.arriving[v][j];
    }
    dipoles.push_back(std::move(own));
    for (const Box& ratio : images.ratios()) {
      for (const Box& g : images_of(nodes[j], ratio)) {
        Dipole& image =
            dipoles.emplace_back(Dipole{conj(g), ComplexVector<Interval>(2 * count), false});
        for (std::size_t v = 0; v < count; ++v) {
          image.weights[count + v] = conj(g * g * weights.sent[v][j]);
        }
      }
    }
  }
  return dipoles;
}

}  // namespace

Symmetric<Box> certify_dipoles(const Layout& layout, const Box& alpha, const DipoleTrial& trial,
                               const Bound& response_norm, Bits bits, int threads) {
  const ComplexVector<Interval> nodes = enclose(trial.nodes);
  const TrialWeights weights = weights_of(trial, alpha);
  const Bound size = largest_norm(nodes, weights.sent);
  if (!(size < Bound::power_of_two(working_bits<Interval>()))) {
    const Box anything = widened(Box(), Bound::infinity());
    return {anything, anything, anything};
  }

  const Bits left_out = bits + std::max(size.exponent(), 0L) + 3;
  const long orders = NearImages::orders_for(left_out + size.exponent());
  const NearImages images(layout, orders);
  const long count = std::ssize(weights.sent);
  DipoleSums sums(dipoles_of(nodes, weights, images), orders, left_out, threads);
  for (long v = 0; v < count; ++v) {
    ComplexVector<Interval> rest = images.far_product(sums.head(v));
    rest[0] += images.fraction() * sums.head(v)[0];
    if (v % weights.parts == 0) (v == 0 ? rest[0].re : rest[0].im) += 1;
    sums.add_to_head(count + v, rest);
  }

  // The residuals' products with every vector. Each vector is known to within `error`.
  const std::vector<std::vector<Interval>> products = sums.products_with(count, threads);
  const Bound error = sums.error() + images.far_error() * size;
  std::vector<Bound> residuals;
  for (long v = 0; v < count; ++v) {
    residuals.push_back(sqrt(magnitude(products[v][count + v])) + error);
  }

  return Symmetric<Box>::from([&](long i, long j) {
    Box centre;
    std::array<Bound, 2> norms;
    for (long a = 0; a < weights.parts; ++a) {
      const Box& dipole = sums.head(j * weights.parts + a)[0];
      (a == 0 ? centre.re : centre.im) += i == 0 ? dipole.re : dipole.im;
      norms = {hypot(norms[0], residuals[i * weights.parts + a]),
               hypot(norms[1], residuals[j * weights.parts + a])};
      for (long b = 0; b < weights.parts; ++b) {
        const long residual = j * weights.parts + b;
        const Interval product = widened(products[residual][i * weights.parts + a],
                                         error * (size + residuals[residual]));
        (a == b ? centre.re : centre.im) += a + b == 2 ? Interval(-product) : product;
      }
    }
    return widened(centre, norms[0] * norms[1] * response_norm);
  });
}

Attempt<Tensor> prove_by_dipoles(const CellProblem& problem, const DipoleTrial& trial, Bits bits,
                                 const Settings& settings) {
  const Layout& layout = problem.layout();
  require_fit(layout.size() == 1 && problem.cylinder(0).is_solid(), "a trial of dipoles");
  settings.report("proving the digits");
  const Layers layers = problem.layers().front();
  const BoxedTensor boxed =
      tensor_from_polarisation(layers.host, layout.enclose().fraction,
                               certify_dipoles(layout, layers.alpha({1, 1}), trial,
                                               problem.response_norm(), bits, settings.threads));
  return round_tensor(
      boxed, boxed, [&] { return axial_mean(problem); }, settings.digits);
}

}  // namespace cylperm
