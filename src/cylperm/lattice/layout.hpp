#pragma once

#include <vector>

#include "cylperm/lattice/cell.hpp"
#include "cylperm/lattice/geometry.hpp"

// Any number of cylinders in a cell, with lengths in units of ℓ.

namespace cylperm {

struct Circle {
  /// In the cell around the origin.
  Box centre;
  Interval radius;
};

struct EnclosedLayout {
  Cell<Interval> cell;
  std::vector<Circle> circles;
  /// The root of the sum of the radii squared.
  Interval joint_radius;
  Interval fraction;
};

/// How one circle stands to all images of another, or of itself.
struct Separation {
  /// At least 1/|c_j - c_k - P| for every P.
  Bound nearness;
  /// At least Σ (nearness · |c_j - c_k - P|)^-p for every p ≥ 3, or for a circle's own images p
  /// ≥ 4.
  double crowding = 0;
};

/// Cylinders that do not overlap. Those of size 0 are left out.
class Layout {
 public:
  /// Throws InputError, naming the cylinders, for a size that is not valid or an overlap, and
  /// Unreachable past a limit.
  Layout(Lattice lattice, const std::vector<Placement>& placements);
  explicit Layout(const Geometry& geometry);

  const Lattice& lattice() const { return lattice_; }
  long size() const { return std::ssize(placements_); }
  /// The position of a circle among the placements that were given.
  std::size_t origin_of(long j) const { return origins_[j]; }
  const std::string& name_of(long j) const { return placements_[j].name; }

  /// At the working precision.
  EnclosedLayout enclose() const;
  Circle enclose_circle(const Cell<Interval>& cell, long j) const;
  /// To about 128 bits.
  const EnclosedLayout& rough() const { return rough_; }

  const Separation& separation(long j, long k) const { return separations_[pair_index(j, k)]; }
  /// At least (a_j + a_k) over their distance.
  Bound closeness(long j, long k) const {
    return (radii_[j] + radii_[k]) * separation(j, k).nearness;
  }
  const Bound& radius(long j) const { return radii_[j]; }

  /// Its upper end bounds κ, the largest closeness of all, and is at most 1.
  const Interval& closeness() const { return closeness_; }
  /// Whether two cylinders touch, or come within 1e-30 of their distance, which no bound can
  /// exploit.
  bool has_contact() const { return has_contact_; }

  /// Numbers the pairs from 0, in either order, each circle with itself included.
  static long pair_index(long j, long k) {
    return std::max(j, k) * (std::max(j, k) + 1) / 2 + std::min(j, k);
  }

 private:
  void separate_pairs();
  /// Encloses the distance of a pair that doubles cannot settle, and notes its closeness.
  Interval settle_pair(long j, long k);

  Lattice lattice_;
  std::vector<Placement> placements_;
  std::vector<std::size_t> origins_;
  EnclosedLayout rough_;
  std::vector<Bound> radii_;
  std::vector<Separation> separations_;
  Interval closeness_;
  bool has_contact_ = false;
};

/// The bits that finding the cell of a point this far away, in the user's unit, cancels.
/// Throws Unreachable past the limit on that distance.
Bits bits_to_reduce(const Bound& distance, const Cell<Interval>& cell);

}  // namespace cylperm
