#include "cylperm/search/refine_modes.hpp"

#include "cylperm/numeric/parallel.hpp"
#include "cylperm/search/cocg.hpp"
#include "cylperm/search/fast_operator.hpp"
#include "cylperm/search/krylov.hpp"

namespace cylperm {
namespace {

/// Modes of nearly one eigenvalue, which are refined together.
using Group = std::vector<Mode>;

Mode padded(const RoughMode& rough, const std::vector<long>& orders,
            const Interaction& interaction) {
  Mode mode{rough.value, ComplexVector<Real>(interaction.harmonics())};
  auto entry = rough.vector.begin();
  for (std::size_t j = 0; j < orders.size(); ++j) {
    for (long n = 0; n < orders[j]; ++n, ++entry) {
      mode.vector[interaction.runs()[j].first + n] = {entry->re, entry->im};
    }
  }
  return mode;
}

void orthonormalise(Group& group) {
  for (auto mode = group.begin(); mode != group.end(); ++mode) {
    for (auto earlier = group.begin(); earlier != mode; ++earlier) {
      add_multiple(mode->vector, Real(-real_dot(earlier->vector, mode->vector)), earlier->vector);
    }
    const Real length = sqrt(real_dot(mode->vector, mode->vector));
    for (Complex<Real>& entry : mode->vector) entry = entry / length;
  }
}

/// Turns the group into the best eigenpairs within its span, and returns their residuals.
std::vector<ComplexVector<Real>> rayleigh_ritz(Group& group, const Interaction& interaction,
                                               Bits bits) {
  orthonormalise(group);
  std::vector<ComplexVector<Real>> images;
  std::vector<std::vector<Real>> projection;
  for (const Mode& mode : group) {
    images.push_back(midpoint(
        interaction.apply_real(enclose(mode.vector), interaction.uniform_tolerance(-bits - 12))));
    std::vector<Real>& column = projection.emplace_back();
    for (const Mode& other : group) column.push_back(real_dot(other.vector, images.back()));
  }
  const RitzPairs<Real> pairs = symmetric_eigenpairs(projection);
  Group turned;
  std::vector<ComplexVector<Real>> residuals;
  for (std::size_t k = 0; k < group.size(); ++k) {
    Mode& mode =
        turned.emplace_back(Mode{pairs.values[k], ComplexVector<Real>(interaction.harmonics())});
    ComplexVector<Real>& residual = residuals.emplace_back(interaction.harmonics());
    for (std::size_t j = 0; j < group.size(); ++j) {
      add_multiple(mode.vector, pairs.coordinates[k][j], group[j].vector);
      add_multiple(residual, pairs.coordinates[k][j], images[j]);
    }
    add_multiple(residual, Real(-mode.value), mode.vector);
  }
  group = std::move(turned);
  return residuals;
}

/// Newton's step: solves (θ - T) c = r beside the group's span.
ComplexVector<double> correction_for(const ComplexVector<double>& residual, double value,
                                     const std::vector<ComplexVector<double>>& span,
                                     const FastOperator& fast) {
  // COCG's complex numbers are not the X + iY of a real vector, so X and Y become entries of their
  // own.
  const auto apart = [](const ComplexVector<double>& z, double factor) {
    ComplexVector<double> x;
    x.reserve(2 * z.size());
    for (const Complex<double>& entry : z) {
      x.insert(x.end(), {{factor * entry.re, 0}, {factor * entry.im, 0}});
    }
    return x;
  };
  const auto together = [](const ComplexVector<double>& x) {
    ComplexVector<double> z(x.size() / 2);
    for (std::size_t n = 0; n < z.size(); ++n) z[n] = {x[2 * n].re, x[2 * n + 1].re};
    return z;
  };
  const auto beside = [&](ComplexVector<double> z) {
    for (const ComplexVector<double>& vector : span) add_multiple(z, -real_dot(vector, z), vector);
    return z;
  };
  const auto apply = [&](const ComplexVector<double>& x) {
    return apart(beside(fast.apply_real(beside(together(x)))), 1);
  };
  return together(solve_cocg(apply, Complex<double>{1 / value, 0},
                             apart(beside(residual), 1 / value), Bound::power_of_two(-44), 2'000)
                      .x);
}

void refine(Group& group, const Interaction& interaction, const FastOperator& fast, Bits bits) {
  constexpr Bits sure_gain = 32;
  for (long before = 0;;) {
    const std::vector<ComplexVector<Real>> residuals = rayleigh_ritz(group, interaction, bits);
    long scale = Bound::zero_exponent;
    for (const ComplexVector<Real>& residual : residuals) {
      scale = std::max(scale, magnitude(residual).exponent());
    }
    if (scale <= -bits || scale > std::exchange(before, scale) - 4) return;

    std::vector<ComplexVector<double>> span;
    for (const Mode& mode : group) span.push_back(to_doubles(enclose(mode.vector), 0));
    for (std::size_t k = 0; k < group.size(); ++k) {
      add_correction(group[k].vector,
                     correction_for(to_doubles(enclose(residuals[k]), scale),
                                    to_double(group[k].value), span, fast),
                     scale);
    }
    // The values and the lengths are right to the square of the last residual.
    if (scale - sure_gain <= -bits && 2 * scale + 20 <= -bits) return;
  }
}

}  // namespace

std::vector<Mode> refine_modes(const Interaction& interaction, const RoughModes& rough, long count,
                               Bits bits, const Settings& settings) {
  std::vector<RoughMode> leading(rough.modes.begin(), rough.modes.begin() + count);
  std::ranges::stable_sort(leading, {}, &RoughMode::value);
  std::vector<Group> groups;
  for (const RoughMode& mode : leading) {
    if (groups.empty() ||
        mode.value - to_double(groups.back().back().value) > 1e-3 * std::abs(mode.value)) {
      groups.emplace_back();
    }
    groups.back().push_back(padded(mode, rough.orders, interaction));
  }
  settings.report("refining the resonances");
  const FastOperator fast = in_doubles(interaction, settings.threads);
  parallel_for(std::ssize(groups), settings.threads,
               [&](long index) { refine(groups[index], interaction, fast, bits); });

  std::vector<Mode> modes;
  for (Group& group : groups) std::ranges::move(group, std::back_inserter(modes));
  return modes;
}

}  // namespace cylperm
