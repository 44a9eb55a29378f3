#pragma once

#include <mpfr.h>
#include <pybind11/pybind11.h>

#include <atomic>
#include <chrono>
#include <future>

#include "cylperm/numeric/checkpoint.hpp"

namespace cylperm::python {

/// A call that is at work without the GIL. An interpreter that ends must first see it out: it would
/// otherwise kill the thread in the midst of our frames, and free the library's data under the
/// work.
class RunningCall {
 public:
  /// Throws SystemExit, which ends a thread in silence, once the interpreter is ending.
  RunningCall();
  ~RunningCall();
  RunningCall(const RunningCall&) = delete;
  RunningCall& operator=(const RunningCall&) = delete;

  /// Whether a signal or the end of the interpreter has set an exception. Needs the GIL.
  static bool is_interrupted();

  static void stop_all_at_exit();
};

/// Runs `work`, which must not touch Python, without the GIL. A signal such as Ctrl-C stops it at
/// its next checkpoint.
template <class Work>
auto run_interruptibly(Work work) {
  struct Stopped : std::exception {};
  const RunningCall call;
  std::atomic<bool> stop = false;
  // Only the main thread can see signals, so it stays free to look for them.
  auto result = std::async(std::launch::async, [&] {
    const WatchScope watch([&] {
      if (stop) throw Stopped();
    });
    const std::shared_ptr<void> on_exit(
        nullptr, [](void* /*nothing*/) { mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); });
    return work();
  });
  const auto is_ready = [&] {
    const pybind11::gil_scoped_release released;
    return result.wait_for(std::chrono::milliseconds(50)) == std::future_status::ready;
  };
  while (!is_ready()) {
    if (!RunningCall::is_interrupted()) continue;
    stop = true;
    while (!is_ready()) {
    }
    throw pybind11::error_already_set();
  }
  return result.get();
}

}  // namespace cylperm::python
