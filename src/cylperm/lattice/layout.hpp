#pragma once

#include <vector>

#include "cylperm/lattice/enclose_sums.hpp"
#include "cylperm/lattice/geometry.hpp"
#include "cylperm/lattice/reduced_basis.hpp"

// Any number of cylinders in a cell, with lengths in units of ℓ.

namespace cylperm {

struct Circle {
  /// In the cell around the origin.
  Box centre;
  Interval radius;
};

/// One circle, and one image of another or of itself.
struct Gap {
  long first;
  long second;
  /// Roughly from the first centre to that of the image; it only tells which image is meant.
  Complex<double> across;
};

struct EnclosedLayout {
  ReducedBasis<Interval> cell;
  std::vector<Circle> circles;
  /// The root of the sum of the radii squared.
  Interval joint_radius;
  Interval fraction;

  /// From the centre of the gap's first circle to that of the image.
  Box across(const Gap& gap) const;
};

/// How one circle stands to all images of another, or of itself.
struct Separation {
  /// At least 1/|c_j - c_k - P| for every P.
  Bound nearness;
  /// At least Σ (nearness · |c_j - c_k - P|)^-p for every p ≥ 3, or for a circle's own images p
  /// ≥ 4.
  double crowding = 0;
};

/// Equal for cylinders that are placed and named alike.
std::string geometry_key(const Lattice& lattice, const std::vector<Placement>& placements);

/// Cylinders that do not overlap. Those of size 0 are left out.
class Layout {
 public:
  /// Throws InputError, naming the cylinders, for a size that is not valid or an overlap, and
  /// Unreachable past a limit.
  Layout(Lattice lattice, const std::vector<Placement>& placements);
  explicit Layout(const Geometry& geometry);

  const Lattice& lattice() const { return lattice_; }
  long size() const { return std::ssize(placements_); }
  /// The geometry_key of what it was made from.
  const std::string& key() const { return key_; }
  /// 2 for a lone cylinder, which has only the odd orders; otherwise 1.
  long order_stride() const { return size() == 1 ? 2 : 1; }
  /// The position of a circle among the placements that were given.
  std::size_t origin_of(long j) const { return origins_[j]; }
  const std::string& name_of(long j) const { return placements_[j].name; }

  /// At the working precision.
  EnclosedLayout enclose() const;
  Circle enclose_circle(const ReducedBasis<Interval>& basis, long j) const;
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

  /// Every gap whose two radii add up to more than this share of its distance, once.
  std::vector<Gap> gaps(double least_closeness) const;

  /// The lattice's sums; shared ones wherever they suffice.
  std::shared_ptr<const EnclosedSums> sums(long max_k, Bits bits, const Settings& settings) const;
  /// Sums a lattice once for all these layouts on it.
  static void share_sums(const std::vector<Layout*>& layouts, long max_k, Bits bits,
                         const Settings& settings);

  /// Numbers the pairs from 0, in either order, each circle with itself included.
  static long pair_index(long j, long k) {
    return std::max(j, k) * (std::max(j, k) + 1) / 2 + std::min(j, k);
  }

 private:
  void separate_pairs();
  /// Encloses the distance of a pair that doubles cannot settle, and notes its closeness.
  Interval settle_pair(long j, long k);

  Lattice lattice_;
  std::string key_;
  std::shared_ptr<const EnclosedSums> shared_sums_;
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
Bits bits_to_reduce(const Bound& distance, const ReducedBasis<Interval>& basis);

}  // namespace cylperm
