#include "cylperm/system/subprocess.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <memory>
#include <mutex>

#include "cylperm/numeric/limits.hpp"
#include "cylperm/system/descriptor.hpp"
#include "cylperm/system/files.hpp"
#include "cylperm/system/interruption.hpp"

namespace cylperm {
namespace {

[[noreturn]] void throw_cannot_start(int error) {
  throw OutputError("cannot start the program: " + std::generic_category().message(error));
}

/// Starts the shell in a process group of its own, and returns its number.
pid_t spawn_shell(std::string command, int input, int output, const sigset_t& mask) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t restored;
  sigemptyset(&restored);
  sigaddset(&restored, SIGPIPE);
  sigaddset(&restored, SIGXFSZ);
  posix_spawnattr_setsigdefault(&attributes, &restored);
  posix_spawnattr_setsigmask(&attributes, &mask);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);

  std::string shell = "/bin/sh";
  std::string flag = "-c";
  const std::array<char*, 4> arguments{shell.data(), flag.data(), command.data(), nullptr};
  pid_t child = 0;
  const int error =
      posix_spawn(&child, shell.c_str(), &actions, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw_cannot_start(error);
  return child;
}

std::optional<std::string> failure_in(int status) {
  if (WIFSIGNALED(status)) {
    return fmt::format("the program crashed with signal {}", WTERMSIG(status));
  }
  const int code = WEXITSTATUS(status);
  if (code == 0) return std::nullopt;
  std::string meaning = code == 127 ? " (command not found)" : "";
  // A program may exit with such a status by itself, so only the usual crashes are suggested.
  for (const int signal : {SIGILL, SIGABRT, SIGBUS, SIGFPE, SIGKILL, SIGSEGV}) {
    if (code == 128 + signal) meaning = fmt::format(", as a shell does after signal {}", signal);
  }
  return fmt::format("the program exited with status {}{}", code, meaning);
}

/// While SIGCHLD is ignored, the kernel discards a child's exit status. This suspends that, from
/// the first of several runs at once to the last.
class KeptExitStatus {
 public:
  KeptExitStatus() {
    const std::scoped_lock lock(mutex);
    if (runs++ > 0) return;
    struct sigaction action {};
    sigaction(SIGCHLD, nullptr, &action);
    if (action.sa_handler != SIG_IGN && (action.sa_flags & SA_NOCLDWAIT) == 0) return;
    suspended = action;
    if (action.sa_handler == SIG_IGN) action.sa_handler = SIG_DFL;
    action.sa_flags &= ~SA_NOCLDWAIT;
    sigaction(SIGCHLD, &action, nullptr);
  }
  ~KeptExitStatus() {
    const std::scoped_lock lock(mutex);
    if (--runs > 0 || !suspended) return;
    sigaction(SIGCHLD, &*suspended, nullptr);
    suspended.reset();
  }
  KeptExitStatus(const KeptExitStatus&) = delete;
  KeptExitStatus& operator=(const KeptExitStatus&) = delete;

 private:
  static inline std::mutex mutex;
  static inline long runs = 0;
  static inline std::optional<struct sigaction> suspended;
};

/// While this lives, signals to this thread wait.
class HeldSignals {
 public:
  HeldSignals() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  ~HeldSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;

  const sigset_t& before() const { return before_; }

 private:
  sigset_t before_{};
};

/// Appends what arrives within a moment; false if nothing did.
bool read_some(Descriptor& pipe, std::string& output) {
  constexpr int moment_ms = 10;
  pollfd request{pipe.get(), POLLIN, 0};
  if (poll(&request, 1, moment_ms) <= 0) return false;
  std::array<char, 1 << 16> buffer{};
  const ssize_t count = read(pipe.get(), buffer.data(), buffer.size());
  if (count == 0) pipe.close();
  if (count > 0) output.append(buffer.data(), count);
  return count > 0;
}

}  // namespace

ProgramRun run_program(const std::string& command, const std::string& input,
                       std::chrono::milliseconds time_limit) {
  // A file, unlike a pipe, cannot block us if the program never reads it.
  const std::unique_ptr<FILE, int (*)(FILE*)> input_file(std::tmpfile(), std::fclose);
  std::array<int, 2> ends{};
  if (!input_file || pipe2(ends.data(), O_CLOEXEC) != 0) throw_cannot_start(errno);
  Descriptor from_child(ends[0]);
  Descriptor to_parent(ends[1]);
  write_all(fileno(input_file.get()), input, "the program's input");
  lseek(fileno(input_file.get()), 0, SEEK_SET);

  const KeptExitStatus kept_status;
  // A signal between the start and the registration would leave the program running.
  std::optional<HeldSignals> held(std::in_place);
  const pid_t child =
      spawn_shell(command, fileno(input_file.get()), to_parent.get(), held->before());
  const RunningChild running(child);
  held.reset();
  to_parent.close();

  const auto deadline = std::chrono::steady_clock::now() + time_limit;
  ProgramRun run;
  int status = 0;
  bool exited = false;
  while (!run.failure) {
    // Asked before reading, so that nothing printed before the exit is missed.
    const pid_t ended = exited ? child : waitpid(child, &status, WNOHANG);
    if (ended < 0 && errno == ECHILD) {
      return {std::move(run.output), "the program ended, but a handler of SIGCHLD took its status"};
    }
    exited = ended == child;
    if (!read_some(from_child, run.output) && exited) {
      return {std::move(run.output), failure_in(status)};
    }
    if (std::ssize(run.output) > limits::file_bytes) {
      run.failure = fmt::format("the program printed more than the limit of {} MiB",
                                limits::file_bytes >> 20);
    } else if (std::chrono::steady_clock::now() > deadline) {
      run.failure = fmt::format("the program timed out after {:g} s",
                                std::chrono::duration<double>(time_limit).count());
    }
  }
  kill(-child, SIGKILL);
  if (!exited) waitpid(child, &status, 0);
  return run;
}

}  // namespace cylperm
