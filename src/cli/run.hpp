#pragma once

#include "cli/command.hpp"

namespace cylperm::cli {

/// All of main: reads the command line, runs the command, prints, and returns the exit status.
int run(const std::vector<Command>& commands, int argc, const char* const* argv);

}  // namespace cylperm::cli
