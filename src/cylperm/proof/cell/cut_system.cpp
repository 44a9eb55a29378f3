#include "cylperm/proof/cell/cut_system.hpp"

#include "cylperm/numeric/contract.hpp"

namespace cylperm {
namespace {

const CutOperator& on_layout(const CutOperator& cut, const Layout& layout) {
  require_fit(&cut.layout() == &layout, "an operator");
  return cut;
}

}  // namespace

CutSystem::CutSystem(const CellProblem& problem, const CutOperator& cut)
    : problem_(problem),
      cut_(on_layout(cut, problem.layout())),
      layers_(problem.layers()),
      response_(problem.response(layers_, cut.interaction())) {}

}  // namespace cylperm
