#pragma once

#include <vector>

#include "cylperm/plot/plot.hpp"

namespace cylperm {

/// Samples on a grid, row by row.
struct SampleGrid {
  const std::vector<double>& samples;
  long columns;
  long rows;
};

/// The closed outlines of the region where the samples reach `level`, in units of the grid's step,
/// by marching squares. Where the region meets the grid's edge, the outline runs along it.
std::vector<std::vector<PlotPoint>> outlines(const SampleGrid& grid, double level);

}  // namespace cylperm
