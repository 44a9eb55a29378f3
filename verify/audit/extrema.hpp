#pragma once

#include <string>
#include <vector>

#include "cylperm/numeric/interval.hpp"
#include "cylperm/tables/paper_figures.hpp"

// Where the curves of the paper's figures turn (docs/proofs/derivatives.md, "Extrema").

namespace cylperm::audit {

/// The real or the imaginary part of one entry of the tensor.
struct TensorPart {
  /// 0, 1 and 2 for xx, xy and yy.
  int entry;
  bool is_imaginary;
};

/// At least one local extremum of that part has its fraction and its value in these enclosures.
struct Extremum {
  TensorPart part;
  bool is_maximum;
  Interval fraction;
  Interval value;
};

/// One for each change of sign of a derivative between fractions that are 0.06 apart; two turns
/// between the same neighbours would go unseen. Off the oblique lattice only xx is searched.
std::vector<Extremum> extrema_of(const PaperFigure& figure, const Settings& settings);

/// As in "Re eps_xx has a minimum of -1.234567 at f = 0.456789". Both are proven to a unit of their
/// last place.
std::string describe(const Extremum& extremum);

}  // namespace cylperm::audit
