#include "cylperm/composite/bound_response.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cylperm/composite/spectrum_finder.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/proof/spectrum/prove_resonances.hpp"
#include "cylperm/search/propose_circle.hpp"
#include "cylperm/search/propose_inverse.hpp"

namespace cylperm {
namespace {

bool is_tolerable(const CellProblem& problem) {
  return problem.response_norm() < tolerable_inverse_norm;
}

void try_circles(CellProblem& problem) {
  problem.bound_by_circle(0);
  if (problem.response_norm() < Bound(100)) return;
  problem.bound_by_circle(propose_circle(problem));
  // A large circle passes close to the real axis, where wide boxes would cross it.
  const auto layered = std::ranges::count_if(
      problem.ranges(), [](const ResponseRange& range) { return range.pieces().size() > 1; });
  for (const double fineness : {2e-3, 1e-4}) {
    if (is_tolerable(problem) || layered == 0 || static_cast<double>(layered) > fineness * 5e5) {
      return;
    }
    problem.refine_ranges(fineness);
    problem.bound_by_circle(propose_circle(problem));
  }
}

[[noreturn]] void throw_on_resonance(const Spectrum& spectrum, const Box& alpha, long digits) {
  const auto nearest = std::ranges::min_element(spectrum.clusters, {}, [&](const Cluster& cluster) {
    return magnitude(1 - cluster.value * alpha);
  });
  throw Unreachable(fmt::format(
      "eps_in/eps_ex agrees with the resonance at {} to {} digits, the limit for this request; "
      "add some loss, or move off it",
      format_short(resonant_ratio(nearest->value), 20), digits));
}

/// Encloses the eigenvalues ever more finely, until 1/α stands apart from them.
void try_spectrum(CellProblem& problem, const Settings& settings) {
  const Bound threshold = spectral_threshold(problem.common_alpha().value());
  const long most_digits = std::min(settings.digits + 10, limits::resonance_digits);
  SpectrumFinder finder(problem.layout(), settings);
  for (long digits = 3;; digits = std::min(5 * digits, most_digits)) {
    const PrecisionScope finer(bits_for_digits(digits) + 128);
    std::optional<ProvenSpectrum> spectrum;
    try {
      spectrum = finder.above(threshold, bits_for_digits(digits));
    } catch (const Unreachable& limit) {
      if (problem.response_norm().is_finite()) return;
      throw Unreachable(fmt::format(
          "eps_in/eps_ex lies among the resonances, and {}; add some loss", limit.what()));
    }
    problem.bound_by_spectrum(*spectrum);
    if (is_tolerable(problem) || (problem.response_norm().is_finite() && digits == most_digits)) {
      return;
    }
    if (digits == most_digits) {
      throw_on_resonance(*spectrum, problem.common_alpha().value(), digits);
    }
  }
}

/// Keeps more orders until what lies beyond them is too weak to undo the block's inverse.
void try_blocks(CellProblem& problem, const Settings& settings) {
  const Layout& layout = problem.layout();
  Bound expected_inverse(30);
  for (long kept = 1; 2 * kept * layout.size() <= limits::inverted_block; ++kept) {
    const bool promising = norm_by_block(Bound(2) * expected_inverse, kept * layout.order_stride(),
                                         problem.ranges(), layout.closeness())
                               .is_finite();
    if (!promising) continue;
    settings.report(fmt::format("bounding the resonances with {} orders", kept));
    expected_inverse = problem.bound_by_block(kept, propose_inverse, settings);
    if (problem.response_norm().is_finite()) return;
    if (!expected_inverse.is_finite()) {
      throw Unreachable(
          "these materials lie on a resonance of the cell, or within about 1e-10 of one; add some "
          "loss, or move off it");
    }
  }
  throw Unreachable(
      fmt::format("these materials lie among the cell's resonances, and bounding those passes the "
                  "limit of {} unknowns; add loss to every cylinder, or widen the gaps",
                  limits::inverted_block));
}

[[noreturn]] void refuse_contact(const CellProblem& problem) {
  const Layers first = problem.layers().front();
  if (problem.layout().size() == 1 && !first.shell && exactly_zero(first.solid.denominator) &&
      exactly_zero(first.resistance) && !exactly_zero(first.host)) {
    throw Unreachable(
        "the tensor is infinite: perfect conductors that touch carry current without a field");
  }
  throw Unreachable(
      "no bound is known for these cylinders where they touch. One is known if each conducts, and "
      "not perfectly, at high orders, or has loss; not for holes, perfect conductors, lossless "
      "metals, or an interface with a resistance or a conductance");
}

}  // namespace

Bound spectral_threshold(const Box& alpha) { return Bound(0.8) * reciprocal_bound(abs(alpha)); }

CellProblem with_response_bound(CellProblem problem, const Settings& settings,
                                const ProvenSpectrum* known) {
  const PrecisionScope scope(128);
  try_circles(problem);
  if (known != nullptr && !is_tolerable(problem)) problem.bound_by_spectrum(*known);
  if (is_tolerable(problem)) return problem;

  const bool has_spectrum = !problem.layout().has_contact() && problem.common_alpha();
  if (has_spectrum && problem.layout().size() == 1) try_spectrum(problem, settings);
  if (problem.response_norm().is_finite()) return problem;
  if (problem.layout().has_contact()) refuse_contact(problem);
  try {
    try_blocks(problem, settings);
  } catch (const Unreachable&) {
    // The eigenvalues cost more than a block, but reach narrower gaps and nearer resonances.
    if (!has_spectrum) throw;
    try_spectrum(problem, settings);
  }
  return problem;
}

}  // namespace cylperm
