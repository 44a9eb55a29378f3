#pragma once

#include "cylperm/lattice/lattice.hpp"
#include "cylperm/read/layouts/sheet.hpp"

namespace cylperm {

/// One arrangement of cylinders in a plane, as a generator or a simulation wrote it.
struct Frame {
  Sheet sheet;
  /// The periods, where the file states them.
  std::optional<Lattice> box = {};
  /// How many rows the file announces.
  std::optional<std::string> count = {};
};

/// Throws InputError if the text holds several frames, spheres, or not as many rows as it
/// announces.
Frame read_frame(const std::string& text, const ReadOptions& options, const Vocabulary& vocabulary);

/// A dump or a data file of LAMMPS; empty for any other text.
std::optional<Frame> read_lammps(std::string_view text, const ReadOptions& options,
                                 const Vocabulary& vocabulary);

[[noreturn]] void throw_second_frame(long line);

}  // namespace cylperm
