#include "cylperm/check/study/trend.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <vector>

namespace cylperm {
namespace {

using Levels = std::span<const Level>;

/// A smaller bias, reached after a real fall, is likelier a solver's tolerance than another
/// problem.
constexpr double largest_floor = 2e-5;
/// Below this, an error is not falling in any useful sense.
constexpr double least_order = 0.25;

double error_size(const Level& level) { return std::max(std::abs(level.error), level.noise); }

double log_step(const Level& coarse, const Level& fine) {
  return std::log(fine.refinement / coarse.refinement);
}

/// For real numbers: whether they have one sign.
bool are_aligned(std::complex<double> a, std::complex<double> b) {
  return std::cos(std::arg(a) - std::arg(b)) > 0.8;
}

bool falls_steadily(const Level& coarse, const Level& fine) {
  return are_aligned(coarse.error, fine.error) && order_between(coarse, fine) >= least_order;
}

/// Sets the order from the levels first … last.
void fit_order(TrendAnalysis& analysis, Levels levels, std::size_t first, std::size_t last) {
  if (last <= first) return;
  const Levels fitted = levels.subspan(first, last + 1 - first);
  const auto count = static_cast<double>(fitted.size());
  double mean_x = 0;
  double mean_y = 0;
  for (const Level& level : fitted) {
    mean_x += std::log(level.refinement) / count;
    mean_y += std::log(error_size(level)) / count;
  }
  double xx = 0;
  double xy = 0;
  double yy = 0;
  for (const Level& level : fitted) {
    const double x = std::log(level.refinement) - mean_x;
    const double y = std::log(error_size(level)) - mean_y;
    xx += x * x;
    xy += x * y;
    yy += y * y;
  }
  analysis.order = -xy / xx;
  analysis.order_spread =
      count > 2 ? std::sqrt(std::max(yy - xy * xy / xx, 0.0) / (count - 2) / xx) : 0;
  analysis.first_fitted = first;
  analysis.last_fitted = last;
}

/// Richardson's extrapolation from three levels, with the order q found from
/// (v₁ - v₂)/(v₂ - v₃) = (a^q - b^q)/(b^q - 1), where a and b are the refinements of 3 over 1
/// and 2.
std::optional<Limit> extrapolate(Levels three) {
  const std::complex<double> earlier = three[0].error - three[1].error;
  const std::complex<double> later = three[1].error - three[2].error;
  const double noise = three[1].noise + three[2].noise;
  if (std::abs(later) <= noise) return Limit{three[2].error, 2 * noise};

  const double a = log_step(three[0], three[2]);
  const double b = log_step(three[1], three[2]);
  const auto is_too_low = [&](double q) {
    return (std::expm1(q * a) - std::expm1(q * b)) * std::abs(later) <
           std::expm1(q * b) * std::abs(earlier);
  };
  double low = least_order;
  if (!are_aligned(earlier, later) || !is_too_low(low)) return std::nullopt;
  for (double high = 200 / a; high - low > 1e-10 * high;) {
    (is_too_low((low + high) / 2) ? low : high) = (low + high) / 2;
  }
  const std::complex<double> remainder = later / std::expm1(low * b);
  return Limit{three[2].error - remainder,
               std::abs(remainder) / 2 + 2 * noise * (1 + 1 / std::expm1(low * b)), low};
}

/// With a fourth level, two extrapolations show how well they hold.
std::optional<Limit> limit_of(Levels levels) {
  if (levels.size() < 3) return std::nullopt;
  std::optional<Limit> limit = extrapolate(levels.last(3));
  if (!limit || !limit->order || levels.size() < 4) return limit;
  const std::optional<Limit> earlier = extrapolate(levels.last(4).first(3));
  const double noise =
      4 * levels.back().noise *
      (1 + 1 / std::expm1(*limit->order * log_step(levels[levels.size() - 2], levels.back())));
  const bool one_law =
      earlier && earlier->order && std::abs(*earlier->order / *limit->order - 1) < 0.4;
  limit->uncertainty = one_law ? std::abs(limit->error - earlier->error) + noise
                               : std::abs(levels[levels.size() - 3].error - limit->error);
  return limit;
}

/// Whether the values follow a law of their own to a limit that is clearly not the truth.
bool is_biased(Levels levels, const std::optional<Limit>& limit) {
  if (!limit || !limit->order || *limit->order < 0.5) return false;
  const double bias = std::abs(limit->error);
  const bool nearly_there = bias > 3 * std::abs(levels.back().error - limit->error);
  return nearly_there ? bias > 4 * limit->uncertainty
                      : levels.size() > 3 && bias > 20 * limit->uncertainty &&
                            bias > 0.1 * error_size(levels.back());
}

/// The factor, if the last levels fit a geometric law, and fit it better than a power.
std::optional<double> geometric_factor(Levels levels) {
  if (levels.size() < 3) return std::nullopt;
  levels = levels.last(std::min(levels.size(), std::size_t{5}));
  std::vector<double> rates;
  std::vector<double> orders;
  for (std::size_t fine = 1; fine < levels.size(); ++fine) {
    orders.push_back(order_between(levels[fine - 1], levels[fine]));
    rates.push_back(std::log(error_size(levels[fine - 1]) / error_size(levels[fine])) /
                    (levels[fine].refinement - levels[fine - 1].refinement));
  }
  if (std::ranges::min(orders) < least_order) return std::nullopt;
  const auto spread = [](const std::vector<double>& values) {
    return std::ranges::max(values) / std::ranges::min(values);
  };
  const double fall = error_size(levels.front()) / error_size(levels.back());
  const bool regular = levels.size() > 3
                           ? (spread(rates) < 1.6 && fall > 10) || spread(rates) < 1.05
                           : spread(rates) < 1.15 && fall > 100;
  if (!regular || spread(orders) < 1.15 * spread(rates)) return std::nullopt;
  return std::pow(fall, 1 / (levels.back().refinement - levels.front().refinement));
}

/// The first of the last levels that share one order, if they are enough to be believed.
std::optional<std::size_t> start_of_power_law(Levels levels) {
  if (levels.size() < 3) return std::nullopt;
  const std::size_t last = levels.size() - 1;
  const double order = order_between(levels[last - 1], levels[last]);
  const double leeway = std::max(0.3 * order, 0.25) + 2 * levels[last].noise /
                                                          error_size(levels[last]) /
                                                          log_step(levels[last - 1], levels[last]);
  std::size_t first = last;
  while (first > 0 && falls_steadily(levels[first - 1], levels[first]) &&
         std::abs(order_between(levels[first - 1], levels[first]) - order) <= leeway) {
    --first;
  }

  // Two steps of a pixel grid may agree by chance.
  const bool all_fall =
      std::ranges::adjacent_find(levels, std::not_fn(falls_steadily)) == levels.end();
  const bool close = last - first == 2 && last == 3 &&
                     std::abs(order_between(levels[1], levels[2]) - order) < 0.1 * order;
  return last - first > 2 || (last - first == 2 && all_fall) || close ? std::optional(first)
                                                                      : std::nullopt;
}

/// The last level of a steady fall, if those after it stay where they are.
std::optional<std::size_t> end_of_fall(Levels levels) {
  std::size_t end = 0;
  while (end + 1 < levels.size() && falls_steadily(levels[end], levels[end + 1]) &&
         (end == 0 || order_between(levels[end], levels[end + 1]) >
                          0.4 * order_between(levels[0], levels[end]))) {
    ++end;
  }
  if (end == 0 || end + 1 == levels.size()) return std::nullopt;

  const Levels rest = levels.subspan(end + 1);
  const double highest = error_size(std::ranges::max(rest, {}, error_size));
  // Scattered errors often have two levels alike, so one flat step counts only after a steady
  // order.
  const auto is_level = [&](const Level& level) {
    return std::abs(level.error - levels.back().error) < 0.3 * error_size(levels.back());
  };
  const bool steady =
      end > 1 &&
      std::abs(order_between(levels[0], levels[1]) / order_between(levels[1], levels[2]) - 1) <
          (end == 2 ? 0.6 : 0.2);
  const bool flat =
      std::ranges::all_of(rest, is_level) &&
      (rest.size() > 1 ? steady || is_level(levels[end]) : steady && is_level(levels[end]));
  TrendAnalysis tail;
  fit_order(tail, levels, end, levels.size() - 1);
  const bool scattered = rest.size() > 1 && steady && error_size(levels.front()) > 100 * highest &&
                         tail.order < 0.4 * order_between(levels[0], levels[end]);
  return (flat && error_size(levels.front()) > 10 * highest) || scattered ? std::optional(end)
                                                                          : std::nullopt;
}

/// For values that wander about one place, far from the truth, while the refinement at least
/// doubles.
std::optional<Limit> plateau_of(Levels levels) {
  if (levels.size() < 3 || levels.back().refinement < 2 * levels[levels.size() - 3].refinement) {
    return std::nullopt;
  }
  // A slow power law looks flat too.
  const Levels last = levels.last(3);
  if (order_between(last[1], last[2]) > std::max(0.02, 0.85 * order_between(last[0], last[1])) &&
      order_between(last[0], last[1]) > 0.02) {
    return std::nullopt;
  }
  double wander = levels.back().noise;
  for (const Level& level : levels.last(3)) {
    wander = std::max(wander, std::abs(level.error - levels.back().error));
  }
  return wander < 0.2 * error_size(levels.back())
             ? std::optional(Limit{levels.back().error, wander})
             : std::nullopt;
}

}  // namespace

std::string_view name_of(Trend trend) {
  constexpr std::array names{"algebraic", "geometric",   "converged",
                             "floor",     "wrong value", "irregular"};
  return names.at(static_cast<std::size_t>(trend));
}

bool is_resolved(const Level& level) { return std::abs(level.error) > 4 * level.noise; }

double order_between(const Level& coarse, const Level& fine) {
  return std::log(error_size(coarse) / error_size(fine)) / log_step(coarse, fine);
}

TrendAnalysis analyse_trend(Levels levels) {
  TrendAnalysis analysis;
  analysis.limit = limit_of(levels);
  Levels resolved = levels;
  while (!resolved.empty() && !is_resolved(resolved.back())) {
    resolved = resolved.first(resolved.size() - 1);
  }
  const bool reached = resolved.size() < levels.size();
  if (resolved.size() > 1) fit_order(analysis, levels, 0, resolved.size() - 1);

  if (!reached && is_biased(levels, analysis.limit)) {
    const double bias = std::abs(analysis.limit.value().error);
    analysis.trend = bias < largest_floor && error_size(levels.front()) > 10 * bias
                         ? Trend::floor
                         : Trend::wrong_value;
    const auto* stalled =
        std::find_if(levels.data(), levels.data() + levels.size(),
                     [&](const Level& level) { return error_size(level) < 10 * bias; });
    if (analysis.trend == Trend::floor) {
      fit_order(analysis, levels, 0, std::max(stalled - levels.data() - 1, 1L));
    }
  } else if (analysis.factor = geometric_factor(resolved); analysis.factor) {
    analysis.trend = Trend::geometric;
    fit_order(analysis, levels, resolved.size() - 2, resolved.size() - 1);
  } else if (const auto first = start_of_power_law(resolved)) {
    const std::optional<Limit>& limit = analysis.limit;
    analysis.may_be_biased =
        !reached && limit && are_aligned(limit->error, levels.back().error) &&
        std::abs(limit->error) > hidden_bias_share * error_size(levels.back()) &&
        (levels.size() == 3 || std::abs(limit->error) > limit->uncertainty);
    analysis.trend = analysis.may_be_biased ? Trend::irregular : Trend::algebraic;
    fit_order(analysis, levels, *first, resolved.size() - 1);
  } else if (reached) {
    // One short value may be right by luck.
    const bool lucky = resolved.size() + 1 == levels.size() && analysis.order &&
                       *analysis.order < least_order && levels.back().noise > 1e-7;
    analysis.trend = lucky ? Trend::irregular : Trend::converged;
  } else if (const auto end = end_of_fall(levels)) {
    analysis.trend = Trend::floor;
    // The last step of the fall may already feel the floor.
    fit_order(analysis, levels, 0, *end > 1 ? *end - 1 : *end);
  } else if (const auto plateau = plateau_of(levels)) {
    analysis.trend = Trend::wrong_value;
    if (!analysis.limit || analysis.limit->uncertainty > plateau->uncertainty) {
      analysis.limit = plateau;
    }
  }
  return analysis;
}

}  // namespace cylperm
