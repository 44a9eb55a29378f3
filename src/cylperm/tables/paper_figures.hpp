#pragma once

#include <string>
#include <vector>

#include "cylperm/composite/tensor.hpp"
#include "cylperm/read/columns/case.hpp"

namespace cylperm {

/// One of the paper's five figures of results: ε* against the fraction.
struct PaperFigure {
  /// Its number in the paper.
  long number;
  std::string lattice;
  std::string eps_in;
  std::string eps_ex;
  /// The power of h up to which the paper gives its series.
  long series_order;
  /// The fractions run from 0 to this many hundredths, the last below touching.
  long last_percent;

  /// The cases at every `step` hundredths.
  std::vector<Case> cases(long step) const;
  /// Their tensors.
  std::vector<Tensor> tensors(long step, const Settings& settings, const Method& method = {}) const;
  Method series() const { return {Model::paper, {}, series_order}; }
};

const std::vector<PaperFigure>& paper_figures();

/// The tensors of cases that are known to be valid. Throws if one has none.
std::vector<Tensor> tensors_of(const std::vector<Case>& cases, const Settings& settings,
                               const Method& method = {});

}  // namespace cylperm
