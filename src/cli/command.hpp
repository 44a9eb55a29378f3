#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/arguments.hpp"
#include "cylperm/numeric/settings.hpp"

namespace cylperm::cli {

enum class ExitStatus { done = 0, comparison_failed = 1, bad_input = 2, unreachable = 3 };

struct Option {
  enum class Use { once, repeatedly };

  /// With its dashes; without any, a positional argument.
  std::string name;
  /// The names of its values, between spaces; empty for a flag.
  std::string values;
  std::string help;
  Use use = Use::once;
};
using Options = std::vector<Option>;

/// All that a command has to say. It is printed only once it is complete.
struct Reply {
  std::string output;
  /// For standard error.
  std::vector<std::string> messages = {};
  ExitStatus status = ExitStatus::done;
  /// Writes output that is too long to hold as text, after `output`.
  std::function<void(const std::function<void(std::string_view)>&)> more_output = {};
};

struct Command {
  std::string name;
  std::string summary;
  /// What follows the command's name in a typical call.
  std::string example;
  /// Beside --digits, --threads and --format, which every command has.
  Options options;
  std::function<Reply(const Arguments&, const Settings&)> run;
  /// The first is the default.
  std::vector<std::string> formats = {"text", "json", "csv"};
};

}  // namespace cylperm::cli
