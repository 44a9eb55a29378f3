#include "cylperm/proof/coupling/group_blocks.hpp"

#include <fmt/format.h>

#include <atomic>
#include <numeric>

#include "cylperm/lattice/nearest.hpp"
#include "cylperm/numeric/disc.hpp"
#include "cylperm/numeric/interval_products.hpp"
#include "cylperm/numeric/parallel.hpp"

namespace cylperm {
namespace {

/// More than a block of far groups ever needs.
constexpr long most_group_powers = 1'000'000;

/// Bounds the blocks between two groups whose far images are at least this far apart.
PairBounds group_bounds(double radius, double distance) {
  const Bound size = Bound(radius) * reciprocal_bound(Interval(distance));
  return {size, size, crowding_beyond(distance)};
}

/// first · Π (ratio · factor(i)) over i < index, for each index below `count`.
template <class Factor>
void push_products(FixedPointVector& entries, const Box& first, const Box& ratio, long count,
                   Factor multiply_by_factor) {
  const Disc step(ratio);
  Disc product(first);
  for (long index = 0; index < count; ++index) {
    entries.push_back(product.box());
    product = multiply(product, step, working_bits<Interval>());
    multiply_by_factor(product, index);
  }
}

}  // namespace

BlockMatrix::Diagonal order_weights(const Interval& radius, long count, Signs signs) {
  auto weights = std::make_shared<std::vector<Interval>>();
  const Interval step = signs == Signs::plain ? radius : Interval(-radius);
  Interval power_over_factorial = radius;
  for (long n = 1; n <= count; ++n) {
    weights->push_back(sqrt(Interval(n)) * power_over_factorial);
    power_over_factorial *= step;
    power_over_factorial /= n + 1;
  }
  return weights;
}

std::shared_ptr<const FixedPointVector> hankel_entries(ComplexVector<Interval> scaled,
                                                       const Interval& reach) {
  Multiplier multiplier;
  Interval factor = 1 / reach;
  for (long p = 2; p < std::ssize(scaled) + 2; ++p) {
    factor *= p - 1;
    factor /= reach;
    multiplier.scale(scaled[p - 2], factor);
  }
  return std::make_shared<FixedPointVector>(scaled);
}

GroupBlocks::GroupBlocks(const EnclosedLayout& layout, const Grouping& grouping,
                         const std::vector<long>& orders, Bits accuracy)
    : layout_(layout), grouping_(grouping), orders_(orders), accuracy_(accuracy) {
  for (long j = 0; j < std::ssize(layout.circles); ++j) {
    const std::optional<Node>& node = grouping.node_of(j);
    offsets_.push_back(node ? layout.circles[j].centre - grouping.point(layout.cell, *node)
                            : Box());
  }
}

// The sums over the whole lattice hold the nearest step, whose powers are then taken out again.
Bits GroupBlocks::cancellation(const EnclosedLayout& rough, GridShape shape, Bits accuracy) {
  const Grouping grouping(rough, shape);
  const ReducedBasis<double> basis = from_enclosure<double>(rough.cell);
  double shortest = grouping.near_distance();
  for (const Node& step : grouping.near_steps()) {
    if (step != Node{}) shortest = std::min(shortest, abs(grouping.point(basis, step)));
  }
  const long powers = group_bounds(grouping.radius(), grouping.near_distance())
                          .power_for(accuracy, most_group_powers);
  const double per_power = std::max(std::log2(2 * grouping.radius() / shortest), 0.0);
  return 16 + bit_length(shape.first) + std::lround(static_cast<double>(powers) * per_power);
}

PairBlock GroupBlocks::image_block(long j, long k, const Node& step) const {
  const Box reciprocal = inverse(grouping_.point(layout_.cell, step) + offsets_[j] - offsets_[k]);
  const Bound nearness = magnitude(reciprocal);
  const PairBounds bounds(magnitude(layout_.circles[j].radius) * nearness,
                          magnitude(layout_.circles[k].radius) * nearness, Bound(1));
  const long all = orders_[j] + orders_[k];
  const long highest = bounds.power_for(accuracy_, all);
  auto entries = std::make_shared<FixedPointVector>();
  entries->reserve(highest - 1);
  push_products(*entries, reciprocal * reciprocal, reciprocal, highest - 1,
                [](Disc& product, long index) { product *= index + 2; });
  return {j, k, std::move(entries), highest < all ? bounds.beyond_power(highest) : Bound()};
}

std::vector<PairBlock> GroupBlocks::near(const Settings& settings) const {
  const std::vector<Grouping::Group>& groups = grouping_.groups();
  std::atomic<long> done = 0;
  auto by_group = parallel_map(std::ssize(groups), settings.threads, [&](long index) {
    std::vector<PairBlock> blocks;
    for (const Node& step : grouping_.near_steps()) {
      // The opposite step has the same blocks, the other way round.
      const Grouping::Group* other = grouping_.group_at(groups[index].node + -step);
      if (step < Node{} || other == nullptr) continue;
      for (const long j : groups[index].members) {
        for (const long k : other->members) {
          if (step != Node{} || k < j) blocks.push_back(image_block(j, k, step));
        }
      }
    }
    settings.report(fmt::format("coupling {} of {} groups of cylinders", ++done, groups.size()));
    return blocks;
  });
  std::vector<PairBlock> all;
  for (std::vector<PairBlock>& blocks : by_group) {
    std::ranges::move(blocks, std::back_inserter(all));
  }
  return all;
}

GroupBlocks::Sight GroupBlocks::sight_of(const Node& step) const {
  const ReducedBasis<double> basis = from_enclosure<double>(layout_.cell);
  Sight sight{step, {}, 0, {}};
  double distance = grouping_.near_distance();
  for (const Node& near_step : grouping_.near_steps()) {
    if (grouping_.wrapped(near_step) != step) continue;
    sight.near_images.push_back(near_step);
    // Any other image is at least 1 from this one.
    distance = std::max(distance, 1 - abs(grouping_.point(basis, near_step)) - 1e-9);
  }
  if (sight.near_images.empty()) {
    distance =
        std::max(distance, least_distance(layout_.cell, grouping_.point(layout_.cell, step)));
  }
  const PairBounds bounds = group_bounds(grouping_.radius(), distance);
  sight.highest_power = bounds.power_for(accuracy_, most_group_powers);
  sight.dropped = bounds.beyond_power(sight.highest_power);
  return sight;
}

std::shared_ptr<const FixedPointVector> GroupBlocks::far_entries(
    const Sight& sight, const LatticeSums<Interval>& sums) const {
  const Bits bits = working_bits<Interval>();
  const Interval reach = 2 * grouping_.radius();
  const Bits finest = mpfi_get_prec(raw(sums[1].re));
  std::optional<PrecisionScope> scope(std::in_place, sight.near_images.empty() ? bits : finest);
  ComplexVector<Interval> scaled = scaled_sums(
      layout_.cell, sums, grouping_.point(layout_.cell, sight.step), reach, sight.highest_power);
  for (const Node& step : sight.near_images) {
    if (step == Node{}) continue;
    const Disc ratio(reach * inverse(grouping_.point(layout_.cell, step)));
    Disc power = ratio;
    for (Box& sum : scaled) sum -= (power = multiply(power, ratio, finest)).box();
  }
  scope.reset();
  return hankel_entries(ComplexVector<Interval>(scaled.begin(), scaled.end()), reach);
}

// S_Nn = sqrt(N) (N-1)! · (e/R)^(N-n)/(N-n)! · (a/R)ⁿ/(sqrt(n) (n-1)!), which is a Hankel matrix
// between two diagonals once the orders n run backwards.
void GroupBlocks::add_shifts(Detour& detour, long group_orders, int threads) const {
  const Interval radius = grouping_.radius();
  auto group_weights = std::make_shared<std::vector<Interval>>();
  Interval factorial = 1;
  for (long order = 1; order <= group_orders; factorial *= order++) {
    group_weights->push_back(sqrt(Interval(order)) * factorial);
  }
  std::vector<long> starts(orders_.size());
  std::exclusive_scan(orders_.begin(), orders_.end(), starts.begin(), 0L);

  BlockMatrix::Axis groups;
  std::vector<std::pair<long, long>> members;
  for (const Grouping::Group& group : grouping_.groups()) {
    for (const long j : group.members) members.emplace_back(groups.runs(), j);
    groups.add_run(group_weights);
  }
  const auto shifts = parallel_map(std::ssize(members), threads, [&](long index) {
    const long j = members[index].second;
    const long count = std::min(orders_[j], group_orders);
    // 1/(sqrt(n) (n-1)!) is sqrt(n)/n!.
    auto weights = std::make_shared<std::vector<Interval>>(
        *order_weights(layout_.circles[j].radius / radius, count, Signs::plain));
    std::ranges::reverse(*weights);
    auto entries = std::make_shared<FixedPointVector>(ComplexVector<Interval>(count - 1));
    push_products(*entries, {1, 0}, offsets_[j] / radius, group_orders,
                  [](Disc& product, long power) { product /= power + 1; });
    return std::pair{std::move(weights), std::move(entries)};
  });

  BlockMatrix::Axis cylinders;
  for (std::size_t index = 0; index < members.size(); ++index) {
    cylinders.add_run(shifts[index].first);
    for (long order = std::ssize(*shifts[index].first); order > 0; --order) {
      detour.harmonics.push_back(starts[members[index].second] + order - 1);
    }
  }
  detour.up = BlockMatrix(groups, cylinders);
  detour.down = BlockMatrix(cylinders, groups);
  for (long index = 0; index < std::ssize(members); ++index) {
    detour.up.add(members[index].first, {index, shifts[index].second});
    detour.down.add(index, {members[index].first, shifts[index].second});
  }
}

Detour GroupBlocks::far(const Lattice& lattice, const Settings& settings) const {
  const std::vector<Grouping::Group>& groups = grouping_.groups();
  // Opposite steps share their sums.
  const auto step_between = [&](const Grouping::Group& to, const Grouping::Group& from) {
    const Node step = grouping_.wrapped(to.node + -from.node);
    const Node opposite = grouping_.wrapped(-step);
    return step < opposite ? std::pair{opposite, Signs::alternating}
                           : std::pair{step, Signs::plain};
  };
  std::map<Node, std::size_t> index_of;
  std::vector<Sight> sights;
  for (const Grouping::Group& to : groups) {
    for (const Grouping::Group& from : groups) {
      const Node step = step_between(to, from).first;
      if (index_of.try_emplace(step, sights.size()).second) sights.push_back(sight_of(step));
    }
  }

  settings.report(fmt::format("summing the lattice for {} groups", groups.size()));
  const long highest_own = sights[index_of.at({})].highest_power;
  const LatticeSums<Interval> sums =
      enclose_sums(lattice, std::max(highest_own / 2, 2L), mpfi_get_prec(raw(layout_.cell.area)),
                   settings.threads)
          .sums;
  const auto entries = parallel_map(std::ssize(sights), settings.threads,
                                    [&](long index) { return far_entries(sights[index], sums); });

  const long group_orders = std::ranges::max(sights, {}, &Sight::highest_power).highest_power - 1;
  const auto row_weights = order_weights(grouping_.radius(), group_orders, Signs::alternating);
  const auto column_weights = order_weights(grouping_.radius(), group_orders, Signs::plain);
  BlockMatrix::Axis rows;
  BlockMatrix::Axis columns;
  for (std::size_t count = 0; count < groups.size(); ++count) {
    rows.add_run(row_weights);
    columns.add_run(column_weights);
  }
  Detour detour;
  detour.across = BlockMatrix(rows, columns);
  for (long to = 0; to < std::ssize(groups); ++to) {
    Bound dropped;
    for (long from = 0; from < std::ssize(groups); ++from) {
      const auto [step, signs] = step_between(groups[to], groups[from]);
      const std::size_t index = index_of.at(step);
      detour.across.add(to, {from, entries[index], signs});
      dropped = hypot(dropped, sights[index].dropped);
    }
    detour.dropped = std::max(detour.dropped, dropped);
  }
  add_shifts(detour, group_orders, settings.threads);
  return detour;
}

}  // namespace cylperm
