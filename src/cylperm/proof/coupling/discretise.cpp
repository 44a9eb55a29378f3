#include "cylperm/proof/coupling/discretise.hpp"

#include <fmt/format.h>

#include <cmath>

#include "cylperm/numeric/contract.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/proof/coupling/coupling.hpp"

namespace cylperm {

void require_orders_within_limits(long truncation, Bits precision) {
  if (truncation <= limits::truncation && truncation * precision <= limits::truncation_times_bits) {
    return;
  }
  throw Unreachable(fmt::format(
      "this needs a truncation of {} at {} bits, past the limit of {} on the truncation "
      "or of {} on their product",
      truncation, precision, limits::truncation, limits::truncation_times_bits));
}

void require_within_limits(const Layout& layout, const CellDiscretisation& size) {
  require_orders_within_limits(size.truncation(), size.precision);
  if (layout.size() == 1) return;
  const auto bits = static_cast<double>(size.precision);
  double bytes = 0;
  double work = 0;
  std::optional<Grouping> grouping;
  if (size.grid) grouping.emplace(layout.rough(), *size.grid);
  for (long j = 0; j < layout.size(); ++j) {
    for (long k = 0; k <= j; ++k) {
      const bool grouped = grouping && grouping->node_of(j) && grouping->node_of(k);
      if (grouped && layout.separation(j, k).nearness < Bound(1 / grouping->near_distance())) {
        continue;
      }
      const auto powers = static_cast<double>(size.highest_power(layout, j, k));
      bytes += powers * (100 + bits / 4);
      // The recurrence and the products are quadratic in the powers, until tiles can be skipped.
      work +=
          powers * std::min(powers, bits + 4 * std::sqrt(powers)) * std::pow(1 + bits / 500, 1.6);
    }
  }
  if (bytes <= limits::cell_bytes && work <= limits::cell_work) return;
  throw Unreachable(
      fmt::format("these {} cylinders need up to {} orders each at {} bits, which takes {:.2g} GB "
                  "and {:.0e} operations, past the limit of {:g} GB or of {:.0e}",
                  layout.size(), size.truncation(), size.precision, bytes / 1e9, work,
                  limits::cell_bytes / 1e9, limits::cell_work));
}

CutOperator::CutOperator(const Layout& layout, const CellDiscretisation& size,
                         const Settings& settings, Model model)
    : layout_(layout), truncation_(size.truncation()) {
  require_fit(std::ssize(size.orders) == layout.size() &&
                  std::ranges::all_of(size.orders, [](long orders) { return orders > 0; }) &&
                  (model == Model::exact || layout.size() <= 1),
              "a size");
  require_within_limits(layout, size);
  if (layout.size() != 1 && model == Model::exact) {
    interaction_ = std::make_unique<CellCoupling>(layout, size, settings);
    return;
  }
  const EnclosedLayout lone = layout.enclose();
  interaction_ = std::make_unique<Coupling>(
      model, layout.sums(size.max_k(), working_bits<Interval>(), settings)->sums,
      Packing<Interval>{lone.circles.empty() ? 0 : lone.circles.front().radius, lone.fraction},
      truncation_);
}

}  // namespace cylperm
