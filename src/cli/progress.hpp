#pragma once

#include <chrono>
#include <mutex>
#include <string>
#include <string_view>

namespace cylperm::cli {

/// One line on a terminal's standard error, shown once a run has lasted a moment, and erased after.
class ProgressLine {
 public:
  ProgressLine() = default;
  ~ProgressLine() { erase(); }
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;

  void show(std::string_view stage);

  /// Safe to call from a signal handler.
  static void erase();

 private:
  using Clock = std::chrono::steady_clock;

  std::mutex mutex_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_update_ = start_ + std::chrono::milliseconds(300);
};

/// Writes a message to standard error, under the program's name.
void tell(const std::string& message);

}  // namespace cylperm::cli
