#pragma once

#include <chrono>
#include <optional>
#include <string>

namespace cylperm {

struct ProgramRun {
  /// What it printed on standard output.
  std::string output;
  /// Why the run failed, if it did: an exit status, a signal, the time limit, too much output.
  std::optional<std::string> failure;
};

/// Runs a shell command with `input` on its standard input. Only `command` reaches the shell.
/// The program's standard error is ours, and nothing that it starts outlives the call.
ProgramRun run_program(const std::string& command, const std::string& input,
                       std::chrono::milliseconds time_limit);

}  // namespace cylperm
