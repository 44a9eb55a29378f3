#include "cylperm/check/study/extrapolation.hpp"

#include <cmath>

namespace cylperm {
namespace {

/// The order q is found from (v₁ - v₂)/(v₂ - v₃) = (a^q - b^q)/(b^q - 1), where a and b are the
/// refinements of 3 over 1 and 2. The uncertainty is that of the digits written.
std::optional<Limit> limit_of_three(std::span<const Level> three) {
  const std::complex<double> earlier = three[0].error - three[1].error;
  const std::complex<double> later = three[1].error - three[2].error;
  const double noise = three[1].noise + three[2].noise;
  if (std::abs(later) <= 1.5 * noise) return Limit{three[2].error, 2 * noise};

  const double a = log_step(three[0], three[2]);
  const double b = log_step(three[1], three[2]);
  const auto is_too_low = [&](double q) {
    return (std::expm1(q * a) - std::expm1(q * b)) * std::abs(later) <
           std::expm1(q * b) * std::abs(earlier);
  };
  double low = least_useful_order;
  if (!are_aligned(earlier, later) || !is_too_low(low)) return std::nullopt;
  for (double high = 200 / a; high - low > 1e-10 * high;) {
    (is_too_low((low + high) / 2) ? low : high) = (low + high) / 2;
  }
  const double gain = 1 / std::expm1(low * b);
  return Limit{three[2].error - gain * later, noise * (1 + gain) * (1 + gain) / 2, low};
}

}  // namespace

std::optional<Limit> extrapolate(std::span<const Level> levels) {
  if (levels.size() < 3) return std::nullopt;
  std::optional<Limit> limit = limit_of_three(levels.last(3));
  if (!limit || !limit->order) return limit;
  if (levels.size() == 3) {
    limit->uncertainty = 4 * limit->uncertainty + std::abs(levels.back().error - limit->error) / 2;
    return limit;
  }
  const std::optional<Limit> earlier = limit_of_three(levels.last(4).first(3));
  const double mismatch =
      earlier && earlier->order ? std::abs(*earlier->order / *limit->order - 1) : 1;
  limit->confirmed = mismatch < 0.4;
  if (!limit->confirmed) {
    limit->uncertainty += std::abs(limit->error - levels[levels.size() - 3].error);
    return limit;
  }
  // Under one law, each extrapolation improves on the last at least as the values do.
  const double gain =
      std::expm1(*limit->order * log_step(levels[levels.size() - 2], levels.back()));
  limit->uncertainty +=
      std::abs(limit->error - earlier->error) / (mismatch < 0.15 ? gain : std::min(gain, 1.0));
  return limit;
}

}  // namespace cylperm
