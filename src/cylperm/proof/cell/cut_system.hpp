#pragma once

#include "cylperm/proof/cell/cell_problem.hpp"
#include "cylperm/proof/coupling/discretise.hpp"

namespace cylperm {

/// A guess at y in (I - TA) y = b, as a complex vector of the kept harmonics.
using Trial = ComplexVector<Real>;

/// A problem's materials on an operator: the system that search tries to solve, and against which
/// its trials are measured.
class CutSystem {
 public:
  /// At the working precision. Both must outlive it.
  CutSystem(const CellProblem& problem, const CutOperator& cut);

  const CellProblem& problem() const { return problem_; }
  const CutOperator& cut() const { return cut_; }
  const Interaction& interaction() const { return cut_.interaction(); }
  /// For each circle.
  const std::vector<Layers>& layers() const { return layers_; }
  const Response& response() const { return response_; }

 private:
  const CellProblem& problem_;
  const CutOperator& cut_;
  std::vector<Layers> layers_;
  Response response_;
};

}  // namespace cylperm
