#pragma once

#include <vector>

#include "cylperm/numeric/bound.hpp"
#include "cylperm/numeric/complex.hpp"

// Lattice points in units of ℓ, and the rest (docs/proofs/lattice-sums.md, "Counting points").
namespace cylperm {

/// The point m·first + n·second of a reduced cell.
struct LatticePoint {
  long m;
  long n;
  /// |m + nτ - centre|, rounded down.
  double distance;
};

/// The points with |m + nτ - centre| ≤ radius, and perhaps a few just beyond, nearest first.
std::vector<LatticePoint> points_near(Complex<double> tau, Complex<double> centre, double radius);

/// One of each pair ±P with 0 < |P| ≤ radius, and perhaps a few just beyond, nearest first.
std::vector<LatticePoint> half_lattice(Complex<double> tau, double radius);

/// Σ′|P|^-2k, and so |S_k|, is at most this for every lattice and every k ≥ 2.
inline constexpr double lattice_sum_bound = 16;

/// Bounds Σ|P|^-power over |P| > radius, for power ≥ 4 and radius ≥ 1.
Bound power_tail(long power, double radius);

/// Bounds Σ (a/|z - P|)^power over |z - P| > radius, for any z, power ≥ 3 and radius ≥ 1/2.
Bound shifted_power_tail(const Bound& a, long power, double radius);

/// A radius at which power_tail is about 2^-bits.
double power_cutoff(long power, double bits);

}  // namespace cylperm
