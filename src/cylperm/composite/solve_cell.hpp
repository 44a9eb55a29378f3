#pragma once

#include "cylperm/composite/cell_problem.hpp"
#include "cylperm/composite/tensor.hpp"

namespace cylperm {

/// Throws InputError for a method that needs one solid cylinder.
void require_exact_model(const Method& method);

/// Whether dipoles are expected to give this many digits.
bool dipoles_reach(const CellProblem& problem, long digits);

/// For a lone solid cylinder in narrow gaps, by dipoles in place of multipoles. Empty if that is
/// not the faster way, or does not reach the digits.
std::optional<Tensor> solve_by_dipoles(const CellProblem& problem);

/// By multipoles: the tensor to the digits of the problem's settings, or that of the system cut at
/// a truncation.
Tensor solve(const CellProblem& problem, std::optional<long> truncation = {});

}  // namespace cylperm
