#include "cylperm/search/forecast_time.hpp"

#include <cmath>

namespace cylperm {

// The constants are fitted to the benchmark.
double forecast_seconds(const Layout& layout, const Hardness& hardness, const CellPlan& plan,
                        int threads) {
  const auto bits = static_cast<double>(plan.size.accuracy);
  const bool is_metal = hardness.reflection.growth > 0;
  double seconds = 0;
  for (const long count : plan.size.orders) {
    const auto orders = static_cast<double>(count);
    // The proof and the iteration. Among several cylinders, each has up to a hundred near ones.
    const double neighbours =
        layout.size() == 1 ? 0 : std::min(static_cast<double>(layout.size()), 100.0);
    seconds += orders * (9e-9 * std::pow(bits, 1.55) * (1 + neighbours / 2) + 1e-6 * neighbours);
    seconds += std::pow(orders, 1.5) * (is_metal ? 1e-6 + 1e-7 * neighbours : 2e-7);
  }
  for (const GapPlan& gap : plan.dipoles.gaps) {
    const auto dipoles = static_cast<double>(gap.positions.size());
    seconds +=
        6e-5 * dipoles * dipoles * std::pow(static_cast<double>(plan.dipoles.precision) / 300, 1.3);
  }
  // The two directions run side by side.
  return threads == 1 ? seconds : seconds / 2;
}

}  // namespace cylperm
