#include "cylperm/plot/contour.hpp"

#include <array>
#include <map>

namespace cylperm {
namespace {

struct Node {
  long column;
  long row;
  auto operator<=>(const Node&) const = default;
};

/// A grid edge that the outline crosses, from its node inside the region to its node outside.
using Crossing = std::pair<Node, Node>;

class Tracer {
 public:
  Tracer(const SampleGrid& grid, double level) : grid_(grid), level_(level) {
    for (long row = -1; row < grid.rows; ++row) {
      for (long column = -1; column < grid.columns; ++column) link_square({column, row});
    }
  }

  std::vector<std::vector<PlotPoint>> trace() {
    std::vector<std::vector<PlotPoint>> loops;
    while (!next_.empty()) {
      std::vector<PlotPoint>& loop = loops.emplace_back();
      for (auto link = next_.begin(); link != next_.end();) {
        loop.push_back(position(link->first));
        const Crossing following = link->second;
        next_.erase(link);
        link = next_.find(following);
      }
    }
    return loops;
  }

 private:
  bool on_grid(Node node) const {
    return node.column >= 0 && node.column < grid_.columns && node.row >= 0 &&
           node.row < grid_.rows;
  }
  double sample(Node node) const { return grid_.samples[node.row * grid_.columns + node.column]; }
  bool inside(Node node) const { return on_grid(node) && sample(node) >= level_; }

  /// Going round the square, joins each way out of the region to the next way in.
  void link_square(Node corner) {
    const auto [column, row] = corner;
    const std::array<Node, 4> nodes{
        {corner, {column + 1, row}, {column + 1, row + 1}, {column, row + 1}}};
    const auto node = [&](int index) { return nodes[index % 4]; };
    for (int out = 0; out < 4; ++out) {
      if (!inside(node(out)) || inside(node(out + 1))) continue;
      int in = out + 2;
      while (!inside(node(in))) ++in;
      next_[{node(out), node(out + 1)}] = {node(in), node(in - 1)};
    }
  }

  PlotPoint position(const Crossing& crossing) const {
    const auto& [from, to] = crossing;
    const double share = on_grid(to) && sample(to) < level_
                             ? (sample(from) - level_) / (sample(from) - sample(to))
                             : 0;
    const auto between = [share](long a, long b) {
      return static_cast<double>(a) + share * static_cast<double>(b - a);
    };
    return {between(from.column, to.column), between(from.row, to.row)};
  }

  const SampleGrid& grid_;
  double level_;
  std::map<Crossing, Crossing> next_;
};

}  // namespace

std::vector<std::vector<PlotPoint>> outlines(const SampleGrid& grid, double level) {
  return Tracer(grid, level).trace();
}

}  // namespace cylperm
