#include "cli/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <cstdio>

#include "cylperm/write/escape.hpp"

namespace cylperm::cli {
namespace {

constexpr std::string_view clear_line = "\r\x1b[K";
std::atomic<bool> shown = false;

void put(std::string_view text) {
  // Progress that cannot be shown is no reason to stop.
  [[maybe_unused]] const ssize_t count = write(STDERR_FILENO, text.data(), text.size());
}

}  // namespace

void ProgressLine::show(std::string_view stage) {
  const std::lock_guard lock(mutex_);
  const Clock::time_point now = Clock::now();
  if (now < next_update_) return;
  next_update_ = now + std::chrono::milliseconds(100);
  shown = true;
  put(fmt::format("{}{:.1f} s: {:.68}", clear_line,
                  std::chrono::duration<double>(now - start_).count(), stage));
}

void ProgressLine::erase() {
  if (shown.exchange(false)) put(clear_line);
}

void tell(const std::string& message) {
  ProgressLine::erase();
  std::fputs(("cylperm: " + escape_terminal(message) + '\n').c_str(), stderr);
}

}  // namespace cylperm::cli
