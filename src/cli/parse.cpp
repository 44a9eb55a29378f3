#include "cli/parse.hpp"

#include <CLI/CLI.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cli/options.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/version.hpp"

namespace cylperm::cli {
namespace {

Options options_of(const Command& command) {
  return joined({command.options,
                 {{"--digits", "D", "Each error is at most 10^-D of its scale (default 30)"},
                  {"--format", "NAME", fmt::format("{}", fmt::join(command.formats, ", "))},
                  {"--threads", "N", "By default every core; results do not depend on it"}}});
}

void declare(CLI::App& app, const Command& command) {
  app.description(command.summary);
  app.footer(fmt::format("Example:\n  cylperm {} {}", command.name, command.example));
  for (const Option& option : options_of(command)) {
    if (option.values.empty()) {
      app.add_flag(option.name, option.help);
      continue;
    }
    const bool repeated = option.use == Option::Use::repeatedly;
    CLI::Option* added =
        app.add_option(option.name, CLI::callback_t(), option.help)
            ->type_size(1 + static_cast<int>(std::ranges::count(option.values, ' ')));
    if (option.name.starts_with('-')) {
      added->option_text(option.values + (repeated ? " ..." : ""));
    } else if (repeated) {
      added->expected(0, -1)->allow_extra_args();
    }
    added->take_all();
  }
}

Invocation invocation_of(const CLI::App& app, const Command& command) {
  Invocation invocation{&command, {}};
  for (const Option& option : options_of(command)) {
    const std::vector<std::string>& values = app.get_option(option.name)->results();
    if (option.use == Option::Use::once &&
        std::ssize(values) > 1 + std::ranges::count(option.values, ' ')) {
      throw InputError(option.name + " is given more than once");
    }
    if (!values.empty()) invocation.arguments.set(option.name, values);
  }
  invocation.arguments.set("--format", {invocation.arguments.choice("--format", command.formats)});
  return invocation;
}

void require_known_command(const std::vector<Command>& commands,
                           const std::vector<std::string>& words) {
  std::vector<std::string> names{"--help", "-h", "--version"};
  for (const Command& command : commands) names.push_back(command.name);
  if (!words.empty() && std::ranges::count(names, words.front()) > 0) return;
  throw InputError(fmt::format(
      "{}; start with one of {}, or see --help",
      words.empty() ? "no command is given" : excerpt(words.front()) + " is not a command",
      fmt::join(names.begin() + 3, names.end(), ", ")));
}

}  // namespace

std::variant<Invocation, Reply> parse(const std::vector<Command>& commands,
                                      std::vector<std::string> words) {
  CLI::App app("The effective permittivity of a periodic array of cylinders, with proven digits.",
               "cylperm");
  app.set_version_flag("--version", std::string("cylperm ") + version);
  const bool lone = commands.size() == 1;
  std::string examples = "Examples:";
  for (const Command& command : commands) {
    CLI::App& own = lone ? app : *app.add_subcommand(command.name, command.summary);
    if (lone || (!words.empty() && words.front() == command.name)) declare(own, command);
    examples += fmt::format("\n  cylperm {} {}", command.name, command.example);
  }
  if (!lone) {
    require_known_command(commands, words);
    app.require_subcommand(1);
    app.footer(examples +
               "\n\nNumbers are exact: 0.7, 1/3, 30-0.3i, exp(3*pi*i/8).\nExit status: 0 done, 1 a "
               "comparison failed, 2 bad input, 3 the digits cannot be reached.");
  }

  try {
    std::ranges::reverse(words);
    app.parse(words);
  } catch (const CLI::CallForVersion& call) {
    return Reply{std::string(call.what()) + '\n'};
  } catch (const CLI::CallForHelp&) {
    return Reply{app.help()};
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{:.300}; see --help", error.what()));
  }
  if (lone) return invocation_of(app, commands.front());
  const CLI::App& chosen = *app.get_subcommands().front();
  return invocation_of(chosen, *std::ranges::find(commands, chosen.get_name(), &Command::name));
}

}  // namespace cylperm::cli
