#include "cylperm/search/choose_grid.hpp"

#include <cmath>

namespace cylperm {
namespace {

/// In units of a block for one image of a pair: a pair's sum over the whole lattice, with its
/// block.
constexpr double whole_pair_cost = 4;
/// And the block from one group to another.
constexpr double group_pair_cost = 0.7;

double pairs_among(double count) { return count * (count + 1) / 2; }

double cost_of(const Grouping& grouping, const GridShape& shape, double cylinders) {
  double members = 0;
  double near_pairs = 0;
  for (const Grouping::Group& group : grouping.groups()) {
    members += static_cast<double>(group.members.size());
    for (const Grouping::Node& step : grouping.near_steps()) {
      if (const Grouping::Group* other = grouping.group_at(group.node + step)) {
        near_pairs += static_cast<double>(group.members.size() * other->members.size()) / 2;
      }
    }
  }
  const auto groups = static_cast<double>(grouping.groups().size());
  const double sights = std::min(groups * groups, static_cast<double>(shape.first * shape.second));
  // Near groups have long blocks, and each member has two shifts.
  const double overhead = 250 + 40 * groups + 8 * members;
  return near_pairs + group_pair_cost * groups * groups + whole_pair_cost * sights / 2 + overhead +
         whole_pair_cost * (pairs_among(cylinders) - pairs_among(members));
}

}  // namespace

std::optional<GridShape> choose_grid(const Layout& layout) {
  constexpr long fewest_cylinders = 30;
  constexpr long finest_grid = 4'096;
  if (layout.size() < fewest_cylinders) return std::nullopt;
  const auto cylinders = static_cast<double>(layout.size());
  const double aspect = abs(to_double(layout.rough().cell.tau()));
  std::optional<GridShape> best;
  double least = whole_pair_cost * pairs_among(cylinders);
  for (long parts = 1; parts <= finest_grid; parts += 1 + parts / 8) {
    const GridShape shape{parts, std::lround(static_cast<double>(parts) * aspect)};
    const Grouping grouping(layout.rough(), shape);
    // Finer grids only lose more of the cylinders.
    if (grouping.groups().empty()) break;
    if (const double cost = cost_of(grouping, shape, cylinders); cost < least) {
      least = cost;
      best = shape;
    }
    if (grouping.groups().size() == layout.rough().circles.size()) break;
  }
  return best;
}

}  // namespace cylperm
