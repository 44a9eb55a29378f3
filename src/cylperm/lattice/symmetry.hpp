#pragma once

#include <optional>

#include "cylperm/lattice/lattice.hpp"

namespace cylperm {

/// The turns, beyond the half turn, that map a lattice onto itself.
enum class Symmetry { none, square, triangular };

/// By exact arithmetic on the periods of a valid lattice; empty where that cannot tell.
std::optional<Symmetry> exact_symmetry(const Lattice& lattice);

}  // namespace cylperm
