#include "cylperm/proof/coupling/cell_coupling.hpp"

#include <fmt/format.h>

#include <atomic>

#include "cylperm/numeric/parallel.hpp"
#include "cylperm/proof/coupling/pair_sums.hpp"

namespace cylperm {
namespace {

std::vector<OrderRun> runs_of(const EnclosedLayout& layout, const std::vector<long>& orders) {
  std::vector<OrderRun> runs;
  long first = 0;
  for (const Circle& circle : layout.circles) {
    runs.push_back({first, orders[runs.size()], 1, circle.radius / layout.joint_radius});
    first += runs.back().count;
  }
  return runs;
}

/// sqrt(n) aⁿ/n! for n = 1 … count.
std::vector<Interval> weights_of_orders(const Interval& radius, long count) {
  std::vector<Interval> weights;
  Interval power_over_factorial = 1;
  for (long n = 1; n <= count; ++n) {
    power_over_factorial *= radius / n;
    weights.push_back(sqrt(Interval(n)) * power_over_factorial);
  }
  return weights;
}

/// H_p from (a_j + a_k)^p E_p.
FixedPointVector hankel_entries(ComplexVector<Interval> scaled, const Interval& reach) {
  Interval factor = 1 / reach;
  for (long p = 2; p < std::ssize(scaled) + 2; ++p) {
    factor *= p - 1;
    factor /= reach;
    scaled[p - 2].re *= factor;
    scaled[p - 2].im *= factor;
  }
  return FixedPointVector(scaled);
}

}  // namespace

long CellDiscretisation::highest_power(const Layout& layout, long j, long k) const {
  return PairBounds(layout, j, k)
      .power_for(accuracy + bit_length(layout.size()), orders[j] + orders[k]);
}

Interaction::Parts CellCoupling::parts_of(const Layout& layout, const CellDiscretisation& size,
                                          const Settings& settings) {
  const long count = layout.size();
  long highest_own = 2;
  for (long j = 0; j < count; ++j) {
    highest_own = std::max(highest_own, size.highest_power(layout, j, j));
  }
  const PairSums sums(layout, highest_own, settings.threads);
  const std::vector<Circle>& circles = sums.layout().circles;

  BlockMatrix::Axis rows;
  BlockMatrix::Axis columns;
  for (long j = 0; j < count; ++j) {
    std::vector<Interval> weights = weights_of_orders(circles[j].radius, size.orders[j]);
    columns.add_run(std::make_shared<std::vector<Interval>>(weights));
    for (std::size_t n = 1; n < weights.size(); n += 2) weights[n] = -weights[n];
    rows.add_run(std::make_shared<std::vector<Interval>>(std::move(weights)));
  }

  std::atomic<long> done = 0;
  // The longest rows first, so that the threads end together.
  const auto blocks = parallel_map(count, settings.threads, [&](long step) {
    const long j = count - 1 - step;
    std::vector<std::shared_ptr<const FixedPointVector>> row;
    for (long k = 0; k <= j; ++k) {
      checkpoint();
      row.push_back(std::make_shared<FixedPointVector>(
          hankel_entries(sums.scaled(j, k, size.highest_power(layout, j, k)),
                         circles[j].radius + circles[k].radius)));
    }
    settings.report(fmt::format("coupling {} of {} pairs of cylinders", done += j + 1,
                                count * (count + 1) / 2));
    return row;
  });

  Parts parts{Model::exact, runs_of(sums.layout(), size.orders), sums.layout().fraction,
              BlockMatrix(rows, columns), std::vector<Bound>(count)};
  for (long j = 0; j < count; ++j) {
    for (long k = 0; k < count; ++k) {
      const auto& block = blocks[count - 1 - std::max(j, k)][std::min(j, k)];
      parts.w.add(j, {k, block, k <= j ? Signs::plain : Signs::alternating});
      if (const long highest = block->size() + 1; highest < size.orders[j] + size.orders[k]) {
        parts.dropped[j] = hypot(parts.dropped[j], PairBounds(layout, j, k).beyond_power(highest));
      }
    }
  }
  return parts;
}

CellCoupling::CellCoupling(const Layout& layout, const CellDiscretisation& size,
                           const Settings& settings)
    : Interaction(parts_of(layout, size, settings)), layout_(layout) {}

std::vector<Bound> CellCoupling::tails(const ComplexVector<Interval>& x,
                                       PairBounds::Norm norm) const {
  const std::vector<Bound> sizes = sizes_of(x);
  std::vector<Bound> totals(layout_.size());
  for (long j = 0; j < layout_.size(); ++j) {
    checkpoint();
    for (long k = 0; k < layout_.size(); ++k) {
      totals[j] += PairBounds(layout_, j, k)
                       .tail(runs()[j].count,
                             std::span(sizes).subspan(runs()[k].first, runs()[k].count), norm);
    }
  }
  return totals;
}

Bound CellCoupling::tail(const ComplexVector<Interval>& x) const {
  Bound squares;
  for (const Bound& each : tails(x, PairBounds::Norm::euclidean)) squares += each * each;
  return sqrt(squares);
}

Bound CellCoupling::weighted_tail(const ComplexVector<Interval>& x) const {
  Bound total;
  for (const Bound& each : tails(x, PairBounds::Norm::weighted)) total += each;
  return total;
}

}  // namespace cylperm
