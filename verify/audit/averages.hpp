#pragma once

// Averages of the field by quadrature, which know nothing of how the potential was found.

#include "cylperm/composite/potential.hpp"

namespace cylperm::audit {

/// ∫E dS over the cylinder and over the host, each divided by the cell's area.
struct PhaseAverages {
  PlaneVector<double> cylinder;
  PlaneVector<double> host;
};

/// By Gauss's rule. The cylinder must lie within the parallelogram of the reduced periods.
PhaseAverages integrate_over_cell(const Potential<double>& potential);

/// ⟨D⟩/ε_ex from the flux through two edges of the cell,
/// by the trapezoidal rule at `points` points.
PlaneVector<Real> flux_through_edges(const Potential<Real>& potential, long points);

}  // namespace cylperm::audit
