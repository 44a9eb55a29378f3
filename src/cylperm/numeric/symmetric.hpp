#pragma once

#include <array>

namespace cylperm {

/// A symmetric 2×2 matrix.
template <class Entry>
struct Symmetric {
  Entry xx{};
  Entry xy{};
  Entry yy{};

  /// The matrix whose entry in row i and column j is entry(i, j), with x as 0 and y as 1.
  template <class Function>
  static Symmetric from(Function entry) {
    return {entry(0, 0), entry(0, 1), entry(1, 1)};
  }
  const Entry& operator()(int i, int j) const { return *entries()[i + j]; }
  Entry& operator()(int i, int j) { return *std::array{&xx, &xy, &yy}[i + j]; }
  std::array<const Entry*, 3> entries() const { return {&xx, &xy, &yy}; }
};

}  // namespace cylperm
