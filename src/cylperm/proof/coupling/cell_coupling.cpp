#include "cylperm/proof/coupling/cell_coupling.hpp"

#include <fmt/format.h>

#include <atomic>

#include "cylperm/numeric/parallel.hpp"
#include "cylperm/proof/coupling/group_blocks.hpp"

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

/// The blocks of all pairs that are not both in groups, each summed over the whole lattice.
std::vector<PairBlock> whole_pairs(const Layout& layout, const CellDiscretisation& size,
                                   const EnclosedLayout& enclosed,
                                   const std::optional<Grouping>& grouping,
                                   const Settings& settings) {
  const auto is_grouped = [&](long j) { return grouping && grouping->node_of(j); };
  std::vector<PairBlock> blocks;
  long highest_own = 4;
  for (long j = 0; j < layout.size(); ++j) {
    if (is_grouped(j)) continue;
    highest_own = std::max(highest_own, size.highest_power(layout, j, j));
    for (long k = 0; k < layout.size(); ++k) {
      if (k <= j || is_grouped(k)) blocks.push_back({j, k, {}, {}});
    }
  }
  const auto lattice = layout.sums(highest_own / 2, working_bits<Interval>(), settings);
  std::atomic<long> done = 0;
  parallel_for(std::ssize(blocks), settings.threads, [&](long index) {
    auto& [j, k, antidiagonals, dropped] = blocks[index];
    const long highest = size.highest_power(layout, j, k);
    antidiagonals = hankel_entries(pair_sums(enclosed, lattice->sums, j, k, highest),
                                   enclosed.circles[j].radius + enclosed.circles[k].radius);
    if (highest < size.orders[j] + size.orders[k]) {
      dropped = PairBounds(layout, j, k).beyond_power(highest);
    }
    settings.report(fmt::format("coupling {} of {} pairs of cylinders", ++done, blocks.size()));
  });
  return blocks;
}

EnclosedLayout enclose_finely(const Layout& layout, Bits extra) {
  const PrecisionScope scope(working_bits<Interval>() + extra);
  return layout.enclose();
}

}  // namespace

long CellDiscretisation::highest_power(const Layout& layout, long j, long k) const {
  return PairBounds(layout, j, k)
      .power_for(accuracy + bit_length(layout.size()), orders[j] + orders[k]);
}

Interaction::Parts CellCoupling::parts_of(const Layout& layout, const CellDiscretisation& size,
                                          const Settings& settings) {
  const Bits accuracy = size.accuracy + bit_length(layout.size());
  const EnclosedLayout enclosed = enclose_finely(
      layout, size.grid ? GroupBlocks::cancellation(layout.rough(), *size.grid, accuracy) : 0);
  std::optional<Grouping> grouping;
  if (size.grid) grouping.emplace(enclosed, *size.grid);

  BlockMatrix::Axis rows;
  BlockMatrix::Axis columns;
  for (long j = 0; j < layout.size(); ++j) {
    rows.add_run(order_weights(enclosed.circles[j].radius, size.orders[j], Signs::alternating));
    columns.add_run(order_weights(enclosed.circles[j].radius, size.orders[j], Signs::plain));
  }
  Parts parts{Model::exact, runs_of(enclosed, size.orders), Interval(enclosed.fraction),
              BlockMatrix(rows, columns), std::vector<Bound>(layout.size())};
  // Pairs act on different parts of a vector, so their errors add as squares. Images do not.
  const auto add = [&](long j, long k, const PairBlock& block, Signs signs) {
    parts.w.add(j, {k, block.antidiagonals, signs});
    parts.dropped[j] = hypot(parts.dropped[j], block.dropped);
  };
  for (const PairBlock& block : whole_pairs(layout, size, enclosed, grouping, settings)) {
    add(block.first, block.second, block, Signs::plain);
    if (block.first != block.second) add(block.second, block.first, block, Signs::alternating);
  }
  if (!grouping || grouping->groups().empty()) return parts;

  const GroupBlocks grouped(enclosed, *grouping, size.orders, accuracy);
  for (const auto& [j, k, antidiagonals, dropped] : grouped.near(settings)) {
    parts.w.add(j, {k, antidiagonals, Signs::plain});
    parts.w.add(k, {j, antidiagonals, Signs::alternating});
    for (const long row : {j, k}) parts.dropped[row] += dropped;
  }
  const Detour& detour = parts.detour.emplace(grouped.far(layout.lattice(), settings));
  for (Bound& dropped : parts.dropped) dropped += detour.dropped;
  return parts;
}

CellCoupling::CellCoupling(const Layout& layout, const CellDiscretisation& size,
                           const Settings& settings)
    : Interaction(parts_of(layout, size, settings)), layout_(layout) {}

std::vector<Bound> CellCoupling::tails(const ComplexVector<Interval>& x,
                                       PairBounds::Norm norm) const {
  const std::vector<Bound> all = sizes_of(x);
  std::vector<std::vector<Bound>> sizes;
  std::vector<long> kept;
  for (const OrderRun& run : runs()) {
    sizes.emplace_back(all.begin() + run.first, all.begin() + run.first + run.count);
    kept.push_back(run.count);
  }
  return image_tails(layout_, sizes, kept, norm);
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
