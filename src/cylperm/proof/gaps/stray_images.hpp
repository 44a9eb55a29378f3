#pragma once

#include "cylperm/lattice/layout.hpp"
#include "cylperm/proof/gaps/dipole_line.hpp"

// Bounds on what dipoles do anywhere but across their own gap (docs/proofs/gaps.md, "What is
// left").
namespace cylperm {

/// A line of dipoles, where it stands.
struct PlacedLine {
  long cylinder;
  /// The cylinder that it faces, and the way from its own centre to that one's image.
  long partner;
  Box across;
  DipoleLine line;
};

/// Bounds the orders above `order` that these dipoles bring to the cylinder `target`, from all of
/// their images but the one across the gap.
SequenceNorms stray_images(const Layout& layout, const PlacedLine& source, long target, long order);

/// Bounds the norm of the block of W from the orders above `kept` of the cylinder `source` to the
/// orders up to `rows` of `target`. A bound below `enough` is not sharpened.
Bound corner_norm(const Layout& layout, long source, long kept, long target, long rows,
                  const Bound& enough);

}  // namespace cylperm
