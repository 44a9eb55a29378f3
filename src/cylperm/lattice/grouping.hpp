#pragma once

#include <map>
#include <optional>
#include <vector>

#include "cylperm/lattice/layout.hpp"

namespace cylperm {

/// Into how many parts each vector of the reduced basis is cut.
struct GridShape {
  long first;
  long second;
};

/// The small circles of a layout, gathered around the nodes of a grid. Groups that are far apart
/// then act on each other as wholes (docs/proofs/operator.md, "Groups").
class Grouping {
 public:
  /// A node, or the step from one to another, in parts of the basis.
  struct Node {
    long first;
    long second;

    Node operator-() const { return {-first, -second}; }
    Node operator+(const Node& other) const { return {first + other.first, second + other.second}; }
    auto operator<=>(const Node&) const = default;
  };

  struct Group {
    /// Within the cell.
    Node node;
    std::vector<long> members;
  };

  /// The same layout and shape may give other groups at another precision.
  Grouping(const EnclosedLayout& layout, GridShape shape);

  const std::vector<Group>& groups() const { return groups_; }
  /// The node beside a circle's centre; empty for a circle too large to join a group.
  const std::optional<Node>& node_of(long j) const { return nodes_[j]; }
  /// Null if no circle is there.
  const Group* group_at(const Node& node) const;
  /// The same node of the cell around the origin.
  Node wrapped(const Node& node) const;

  /// Every member lies within this distance of its node.
  double radius() const { return radius_; }
  /// Both signs of every step that is too short for groups, and the step 0.
  const std::vector<Node>& near_steps() const { return near_steps_; }
  /// No other step is shorter.
  double near_distance() const { return near_distance_; }

  template <class T>
  Complex<T> point(const ReducedBasis<T>& basis, const Node& node) const {
    return from_integer<T>(node.first) * basis.first / from_integer<T>(shape_.first) +
           from_integer<T>(node.second) * basis.second / from_integer<T>(shape_.second);
  }

 private:
  GridShape shape_;
  std::vector<std::optional<Node>> nodes_;
  std::vector<Group> groups_;
  std::map<Node, std::size_t> index_of_;
  double radius_ = 0;
  double near_distance_ = 0;
  std::vector<Node> near_steps_;
};

}  // namespace cylperm
