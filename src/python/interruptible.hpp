#pragma once

#include <mpfr.h>
#include <pybind11/pybind11.h>

#include <atomic>
#include <chrono>
#include <future>

#include "cylperm/numeric/checkpoint.hpp"

namespace cylperm::python {

/// Runs `work`, which must not touch Python, without the GIL. A signal such as Ctrl-C stops it at
/// its next checkpoint.
template <class Work>
auto run_interruptibly(Work work) {
  struct Stopped : std::exception {};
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
    if (PyErr_CheckSignals() == 0) continue;
    stop = true;
    while (!is_ready()) {
    }
    throw pybind11::error_already_set();
  }
  return result.get();
}

}  // namespace cylperm::python
