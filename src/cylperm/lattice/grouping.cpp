#include "cylperm/lattice/grouping.hpp"

#include <cmath>

#include "cylperm/numeric/contract.hpp"

namespace cylperm {

Grouping::Grouping(const EnclosedLayout& layout, GridShape shape) : shape_(shape) {
  // Two groups are far apart if their radii add up to less than this share of their distance.
  constexpr double farthest_reach = 0.62;
  constexpr double largest_member = 0.6;
  const ReducedBasis<double> basis = from_enclosure<double>(layout.cell);
  const auto parts =
      std::array{static_cast<double>(shape.first), static_cast<double>(shape.second)};
  const std::array spacing{abs(basis.first) / parts[0], abs(basis.second) / parts[1]};
  require_fit(shape.first > 0 && shape.second > 0 && spacing[0] < 4 * spacing[1] &&
                  spacing[1] < 4 * spacing[0],
              "a grid");

  for (const Circle& circle : layout.circles) {
    const Complex<double> centre = to_double(circle.centre);
    const double size = to_double(circle.radius);
    if (size > largest_member * spacing[0]) {
      nodes_.emplace_back();
      continue;
    }
    const Node node{std::lround((conj(centre) * basis.second).im / basis.area * parts[0]),
                    std::lround((conj(basis.first) * centre).im / basis.area * parts[1])};
    radius_ = std::max(radius_, abs(centre - point(basis, node)) + size);
    const auto [entry, is_new] = index_of_.try_emplace(wrapped(node), groups_.size());
    if (is_new) groups_.push_back({wrapped(node), {}});
    groups_[entry->second].members.push_back(std::ssize(nodes_));
    nodes_.emplace_back(node);
  }
  // Far more than the rounding of the doubles.
  radius_ = std::max(radius_, spacing[0] / 4) * (1 + 1e-9) + 1e-13 * (1 + abs(basis.second));
  near_distance_ = 2 * radius_ / farthest_reach;

  // The sine of the angle of a reduced basis exceeds 0.84.
  const auto most = [&](double step) {
    return static_cast<long>(near_distance_ / step / 0.84) + 1;
  };
  for (long first = -most(spacing[0]); first <= most(spacing[0]); ++first) {
    for (long second = -most(spacing[1]); second <= most(spacing[1]); ++second) {
      if (abs(point(basis, {first, second})) < near_distance_ * (1 + 1e-9)) {
        near_steps_.push_back({first, second});
      }
    }
  }
}

Grouping::Node Grouping::wrapped(const Node& node) const {
  const auto centred = [](long index, long count) {
    return ((index + count / 2) % count + count) % count - count / 2;
  };
  return {centred(node.first, shape_.first), centred(node.second, shape_.second)};
}

const Grouping::Group* Grouping::group_at(const Node& node) const {
  const auto entry = index_of_.find(wrapped(node));
  return entry == index_of_.end() ? nullptr : &groups_[entry->second];
}

}  // namespace cylperm
