#include "cylperm/check/study/trend.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

#include "cylperm/check/study/extrapolation.hpp"

namespace cylperm {
namespace {

using Levels = std::span<const Level>;

/// A smaller bias, reached after a real fall, is likelier a solver's tolerance than another
/// problem.
constexpr double largest_floor = 2e-5;
/// A larger error leaves no digit right.
constexpr double one_digit = 0.1;

double error_size(const Level& level) { return std::max(std::abs(level.error), level.noise); }

bool is_right_as_written(const Level& level) { return std::abs(level.error) <= 2 * level.noise; }

bool falls(const Level& coarse, const Level& fine) {
  return order_between(coarse, fine) >= least_useful_order;
}

/// Levels that lie close together differ by little more than their rounding. From the fine end,
/// this keeps those a quarter apart, if that leaves enough.
std::vector<Level> spaced(Levels levels) {
  std::vector<Level> kept;
  for (std::size_t index = levels.size(); index-- > 0;) {
    if (kept.empty() || kept.front().refinement >= 1.25 * levels[index].refinement) {
      kept.insert(kept.begin(), levels[index]);
    }
  }
  return kept.size() >= 4 ? kept : std::vector(levels.begin(), levels.end());
}

/// Sets the order from the levels first … last. One near its last digit counts for less.
void fit_order(TrendAnalysis& analysis, Levels levels, std::size_t first, std::size_t last) {
  if (last <= first) return;
  const Levels fitted = levels.subspan(first, last + 1 - first);
  const auto mean_of = [&](auto term) {
    double sum = 0;
    double weights = 0;
    for (const Level& level : fitted) {
      const double weight = 1 / (1 + std::pow(30 * level.noise / error_size(level), 2));
      sum += weight * term(std::log(level.refinement), std::log(error_size(level)));
      weights += weight;
    }
    return sum / weights;
  };
  const double x0 = mean_of([](double x, double /*y*/) { return x; });
  const double y0 = mean_of([](double /*x*/, double y) { return y; });
  const double xx = mean_of([&](double x, double /*y*/) { return (x - x0) * (x - x0); });
  const double order = mean_of([&](double x, double y) { return (x - x0) * (y0 - y); }) / xx;
  const double rest =
      mean_of([&](double x, double y) { return std::pow(y - y0 + order * (x - x0), 2); });
  analysis.order = order;
  analysis.order_spread =
      fitted.size() > 2 ? std::sqrt(rest / static_cast<double>(fitted.size() - 2) / xx) : 0;
  analysis.first_fitted = first;
  analysis.last_fitted = last;
}

/// At each level, the largest error from there on. One step may be luck or a wild start, so the
/// steepest is flattened to an order of 2 above the next.
std::vector<Level> envelope_of(Levels levels) {
  std::vector<Level> envelope(levels.begin(), levels.end());
  std::vector<double> orders;
  envelope.back().error = error_size(envelope.back());
  for (std::size_t fine = envelope.size() - 1; fine > 0; --fine) {
    envelope[fine - 1].error = std::max(error_size(envelope[fine - 1]), error_size(envelope[fine]));
    orders.insert(orders.begin(), order_between(envelope[fine - 1], envelope[fine]));
  }
  if (orders.size() < 2) return envelope;
  const auto steepest = std::ranges::max_element(orders) - orders.begin();
  const double order = std::exchange(orders[steepest], 0);
  const double excess = std::max(order - std::ranges::max(orders) - 2, 0.0);
  const double rise = std::exp(excess * log_step(envelope[steepest], envelope[steepest + 1]));
  for (std::size_t fine = steepest + 1; fine < envelope.size(); ++fine) {
    envelope[fine].error *= rise;
  }
  return envelope;
}

/// Whether the values follow a law of their own to a limit that is clearly not the truth.
bool is_biased(Levels levels, const std::optional<Limit>& limit) {
  if (!limit || !(limit->order >= convincing_order)) return false;
  const double bias = std::abs(limit->error);
  // Three errors that fall often look as if they were levelling off.
  const bool falls_in_three =
      levels.size() == 3 && error_size(levels[0]) > 1.5 * error_size(levels[2]);
  const bool nearly_there =
      !falls_in_three && bias > 3 * std::abs(levels.back().error - limit->error);
  return bias > (nearly_there ? 4 : 20) * limit->uncertainty &&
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
  if (std::ranges::min(orders) < least_useful_order) return std::nullopt;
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
  // The sign stays throughout, or changes throughout.
  const auto is_steady = [&](const Level& coarse, const Level& fine) {
    return falls(coarse, fine) &&
           are_aligned(coarse.error * levels[last].error, fine.error * levels[last - 1].error);
  };
  std::size_t first = last;
  while (first > 0 && is_steady(levels[first - 1], levels[first]) &&
         std::abs(order_between(levels[first - 1], levels[first]) - order) <= leeway) {
    --first;
  }

  // Two steps of a pixel grid may agree by chance.
  const bool all_fall = std::ranges::adjacent_find(levels, std::not_fn(is_steady)) == levels.end();
  const bool close = last - first == 2 && last == 3 &&
                     std::abs(order_between(levels[1], levels[2]) - order) < 0.1 * order;
  return last - first > 2 || (last - first == 2 && all_fall) || close ? std::optional(first)
                                                                      : std::nullopt;
}

/// The last level of a steady fall, if those after it stay where they are.
std::optional<std::size_t> end_of_fall(Levels levels) {
  std::size_t end = 0;
  while (end + 1 < levels.size() && falls(levels[end], levels[end + 1]) &&
         are_aligned(levels[end].error, levels[end + 1].error) &&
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
  const bool flat = std::ranges::all_of(levels.subspan(end), is_level) ||
                    (rest.size() > 1 && std::ranges::all_of(rest, is_level));
  TrendAnalysis tail;
  fit_order(tail, levels, end, levels.size() - 1);
  const bool scattered = rest.size() > 1 && steady && error_size(levels.front()) > 100 * highest &&
                         tail.order < 0.4 * order_between(levels[0], levels[end]);
  return (flat && steady && error_size(levels.front()) > 100 * highest) || scattered
             ? std::optional(end)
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
  double wander = 0;
  for (const Level& level : last) wander = std::max(wander, std::abs(level.error - last[2].error));
  // After a fall, three scattered errors are often alike by chance.
  const bool fell = error_size(std::ranges::max(levels, {}, error_size)) > 3 * error_size(last[2]);
  return wander < (fell ? 0.05 : 0.2) * error_size(last[2])
             ? std::optional(Limit{last[2].error, std::max(wander, last[2].noise)})
             : std::nullopt;
}

/// Whether the finest error is far above the one before. Scattered errors dip by luck, so they must
/// also rise above the one before that.
bool blows_up(Levels levels) {
  if (levels.size() < 3) return false;
  const Levels last = levels.last(3);
  const Levels before = levels.first(levels.size() - 1);
  const bool had_law =
      before.size() > 3 && (start_of_power_law(before) || geometric_factor(before));
  return error_size(last[2]) > 3 * error_size(last[1]) &&
         (had_law || error_size(last[2]) > 2 * error_size(last[0]));
}

/// Whether values that move steadily are heading for a limit beside the truth.
bool heads_elsewhere(Levels levels, const std::optional<Limit>& limit, bool power_law) {
  if (!limit || !limit->order) return false;
  const double bias = std::abs(limit->error);
  if (bias < hidden_bias_share * error_size(levels.back()) + 2 * levels.back().noise) return false;
  if (levels.size() > 3) return bias > 4 * limit->uncertainty;
  // A law's higher terms often put the limit beyond the truth.
  return !power_law || are_aligned(limit->error, levels.back().error);
}

/// The finest error, and what may have cancelled a bias in it: the distance of the last values
/// from the finest, each scaled down at this order, with room to spare.
double bias_within_scatter(Levels levels, double order) {
  const Level& finest = levels.back();
  double scatter = finest.noise;
  for (const Level& level : levels.last(std::min<std::size_t>(levels.size(), 5))) {
    scatter = std::max(scatter, std::abs(level.error - finest.error) *
                                    std::pow(level.refinement / finest.refinement, order));
  }
  return std::abs(finest.error) + 2.5 * scatter;
}

double hidden_bias_of(Levels levels, const TrendAnalysis& analysis) {
  const std::optional<Limit>& limit = analysis.limit;
  const Trend trend = analysis.trend;
  const double finest = error_size(levels.back());
  if (trend == Trend::geometric || trend == Trend::converged) {
    return std::max(2 * finest, limit ? 2 * std::abs(limit->error) : 0) + levels.back().noise;
  }
  const bool extrapolates = limit && limit->order && (limit->confirmed || levels.size() == 3);
  const double at_limit = extrapolates ? std::abs(limit->error) + 2 * limit->uncertainty : 0;
  const bool smooth = extrapolates && trend != Trend::scattered && trend != Trend::irregular &&
                      (levels.size() == 3 || limit->uncertainty < finest / 2);
  if (smooth) return std::max(at_limit, hidden_bias_share * finest);
  const double order = trend == Trend::algebraic ? analysis.order.value() : 1;
  return std::max(bias_within_scatter(levels, order), at_limit);
}

/// The position of one of the spaced levels among all.
std::size_t position_of(const Level& level, Levels all) {
  return std::ranges::find(all, level.refinement, &Level::refinement) - all.begin();
}

/// For values that settle, or head, beside the truth.
Trend classify_bias(Levels all, TrendAnalysis& analysis) {
  const double bias = std::abs(analysis.limit.value().error);
  if (bias > largest_floor || error_size(all.front()) < 10 * bias) return Trend::wrong_value;
  const auto stalled =
      std::ranges::find_if(all, [&](const Level& level) { return error_size(level) < 10 * bias; });
  fit_order(analysis, all, 0, std::max(stalled - all.begin() - 1, 1L));
  return Trend::floor;
}

/// For errors that fall by no law.
Trend classify_scatter(Levels all, double least_order, TrendAnalysis& analysis) {
  if (blows_up(all)) return Trend::diverging;
  const std::vector<Level> levels = spaced(all);
  if (const auto end = end_of_fall(levels)) {
    // The last step of the fall may already feel the floor.
    fit_order(analysis, all, 0, position_of(levels[*end > 1 ? *end - 1 : *end], all));
    return Trend::floor;
  }
  if (const auto plateau = plateau_of(levels); plateau && !is_right_as_written(all.back())) {
    if (!analysis.limit || analysis.limit->uncertainty > plateau->uncertainty) {
      analysis.limit = plateau;
    }
    return Trend::wrong_value;
  }
  if (analysis.may_be_biased || all.size() < 3) return Trend::irregular;

  // Coarse levels before the worst were lucky. A wild start would lend its fall to any others.
  const std::vector<Level> envelope = envelope_of(all);
  const std::size_t worst = position_of(std::ranges::max(all, {}, error_size), all);
  const bool wild = all.size() > 3 && error_size(all[0]) > one_digit &&
                    error_size(all[0]) > 10 * error_size(envelope_of(all.subspan(1)).front());
  const std::size_t first = wild ? 1 : std::min(worst, all.size() > 4 ? all.size() - 4 : 0);
  fit_order(analysis, envelope, first, all.size() - 1);
  const bool has_digit = error_size(std::ranges::max(all.last(2), {}, error_size)) < one_digit;
  return has_digit && analysis.order >= least_order ? Trend::scattered : Trend::irregular;
}

Trend classify(Levels all, double least_order, TrendAnalysis& analysis) {
  const bool reached = is_right_as_written(all.back());
  Levels resolved = all;
  while (reached && !resolved.empty() && !is_resolved(resolved.back())) {
    resolved = resolved.first(resolved.size() - 1);
  }
  if (resolved.size() > 1) fit_order(analysis, all, 0, resolved.size() - 1);
  const std::vector<Level> levels = spaced(all);
  const std::optional<Limit>& limit = analysis.limit = extrapolate(levels);
  if (is_biased(levels, limit)) return classify_bias(all, analysis);

  const std::vector<Level> falling = spaced(resolved);
  const std::optional<std::size_t> first = start_of_power_law(falling);
  const bool doubtful = heads_elsewhere(levels, limit, first.has_value());
  // Values that cross the truth on their way elsewhere also gain on a power law.
  const auto factor = geometric_factor(resolved);
  if (factor && !(doubtful && levels.size() > 3)) {
    analysis.factor = factor;
    fit_order(analysis, all, resolved.size() - 2, resolved.size() - 1);
    return Trend::geometric;
  }
  if (first) {
    fit_order(analysis, all, position_of(falling[*first], all), resolved.size() - 1);
    // A slow fall is also what a bias looks like.
    const bool on_target =
        limit && limit->confirmed &&
        std::abs(limit->error) + limit->uncertainty < 0.1 * error_size(all.back());
    if (!doubtful && (analysis.order >= least_order || on_target)) return Trend::algebraic;
  }
  // One short value may be right by luck.
  if (reached && (resolved.size() + 1 < all.size() || all.back().noise < 1e-7)) {
    return Trend::converged;
  }
  analysis.may_be_biased = doubtful;
  return classify_scatter(all, least_order, analysis);
}

}  // namespace

std::string_view name_of(Trend trend) {
  constexpr std::array names{"algebraic",   "geometric", "converged", "floor",
                             "wrong value", "irregular", "scattered", "diverging"};
  return names.at(static_cast<std::size_t>(trend));
}

bool is_resolved(const Level& level) { return std::abs(level.error) > 4 * level.noise; }

double order_between(const Level& coarse, const Level& fine) {
  return std::log(error_size(coarse) / error_size(fine)) / log_step(coarse, fine);
}

TrendAnalysis analyse_trend(Levels levels, double least_order) {
  TrendAnalysis analysis;
  if (levels.empty()) return analysis;
  analysis.trend = classify(levels, least_order, analysis);
  analysis.may_be_biased = analysis.may_be_biased && analysis.trend == Trend::irregular;
  analysis.hidden_bias = hidden_bias_of(spaced(levels), analysis);
  return analysis;
}

bool shows_convergence(const TrendAnalysis& analysis) {
  return analysis.trend == Trend::algebraic || analysis.trend == Trend::geometric ||
         analysis.trend == Trend::converged || analysis.trend == Trend::scattered;
}

}  // namespace cylperm
