#include "cli/run.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <new>
#include <utility>

#include "cli/parse.hpp"
#include "cli/progress.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/system/files.hpp"
#include "cylperm/system/interruption.hpp"

namespace cylperm::cli {
namespace {

void stop(int signal) {
  undo_unfinished_work();
  ProgressLine::erase();
  // Dying of the signal tells a calling script to stop as well.
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void install_signal_handlers() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
    // What the caller ignores stays ignored, as under nohup or in a script's background.
    if (std::signal(signal, SIG_IGN) != SIG_IGN) std::signal(signal, stop);
  }
  // A failed write then returns an error, which we report.
  for (const int signal : {SIGPIPE, SIGXFSZ}) std::signal(signal, SIG_IGN);
}

Reply execute(const Invocation& invocation) {
  const Arguments& arguments = invocation.arguments;
  Settings settings{arguments.integer("--digits").value_or(Settings().digits)};
  limits::require_within("the number of digits", settings.digits, 1, limits::sum_digits);
  const long threads = arguments.integer("--threads").value_or(0);
  limits::require_within("the number of threads", threads, 0, limits::threads);
  settings.threads = static_cast<int>(threads);

  ProgressLine progress;
  settings.progress = [&, watched = isatty(STDERR_FILENO) != 0](std::string_view stage) {
    if (stage.starts_with(Settings::notice_mark)) return tell(std::string(stage));
    if (watched) progress.show(stage);
  };
  return invocation.command->run(arguments, settings);
}

/// If standard output is a file that cannot take it all, no part of it stays there.
void print_whole(const Reply& reply) {
  struct stat before {};
  const bool is_file = fstat(STDOUT_FILENO, &before) == 0 && S_ISREG(before.st_mode);
  try {
    const auto flush = [](std::string_view text) {
      write_all(STDOUT_FILENO, text, "to standard output");
    };
    flush(reply.output);
    if (!reply.more_output) return;
    constexpr std::size_t buffer_bytes = 1 << 16;
    std::string buffer;
    reply.more_output([&](std::string_view text) {
      if ((buffer += text).size() > buffer_bytes) flush(std::exchange(buffer, {}));
    });
    flush(buffer);
  } catch (const OutputError&) {
    [[maybe_unused]] const bool undone = is_file && ftruncate(STDOUT_FILENO, before.st_size) == 0;
    throw;
  }
}

ExitStatus run_and_print(const std::vector<Command>& commands, std::vector<std::string> words) {
  try {
    const auto parsed = parse(commands, std::move(words));
    const auto* invocation = std::get_if<Invocation>(&parsed);
    const Reply reply = invocation != nullptr ? execute(*invocation) : std::get<Reply>(parsed);
    print_whole(reply);
    for (const std::string& message : reply.messages) tell(message);
    return reply.status;
  } catch (const InputError& error) {
    tell(error.what());
    return ExitStatus::bad_input;
  } catch (const OutputError& error) {
    tell(error.what());
    return ExitStatus::bad_input;
  } catch (const std::bad_alloc&) {
    tell("there is not enough memory");
  } catch (const std::exception& error) {
    tell(error.what());
  }
  return ExitStatus::unreachable;
}

}  // namespace

int run(const std::vector<Command>& commands, int argc, const char* const* argv) {
  install_signal_handlers();
#ifdef __GLIBC__
  // GMP's long products otherwise map and unmap their scratch space at every call.
  constexpr int kept_bytes = 16 << 20;
  mallopt(M_MMAP_THRESHOLD, kept_bytes);
  mallopt(M_TRIM_THRESHOLD, 2 * kept_bytes);
#endif
  return static_cast<int>(run_and_print(commands, {argv + 1, argv + argc}));
}

}  // namespace cylperm::cli
