#pragma once

#include <complex>
#include <string>
#include <vector>

namespace cylperm {

/// The error of a field at scattered points.
struct ErrorMap {
  struct Spot {
    std::complex<double> at;
    double error;
  };
  struct Outline {
    std::complex<double> centre;
    double radius;
  };

  std::string title;
  /// What the errors are relative to, for the colour bar.
  std::string label;
  /// At least one.
  std::vector<Spot> spots = {};
  std::vector<Outline> surfaces = {};
};

/// Shades on a log scale, under the cylinders. Where points crowd, their largest error shows.
std::string to_svg(const ErrorMap& map);

/// The lower left and the upper right corner of a square that holds all the spots.
std::pair<std::complex<double>, std::complex<double>> frame_of(const ErrorMap& map);

}  // namespace cylperm
