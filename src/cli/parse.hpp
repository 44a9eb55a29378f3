#pragma once

#include <variant>

#include "cli/command.hpp"

namespace cylperm::cli {

struct Invocation {
  const Command* command;
  Arguments arguments;
};

/// The command to run, or the reply to --help or --version. A lone command needs no name.
/// Throws InputError for a command line that cannot be read.
std::variant<Invocation, Reply> parse(const std::vector<Command>& commands,
                                      std::vector<std::string> words);

}  // namespace cylperm::cli
