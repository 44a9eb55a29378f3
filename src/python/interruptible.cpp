#include "python/interruptible.hpp"

#include <pthread.h>

#include <optional>
#include <thread>

namespace cylperm::python {
namespace {

// The GIL guards both.
long running_calls = 0;
/// The thread that ends the interpreter, which may still call us from other handlers.
std::optional<std::thread::id> ending_thread;

bool must_end() {
  if (!ending_thread || *ending_thread == std::this_thread::get_id()) return false;
  PyErr_SetNone(PyExc_SystemExit);
  return true;
}

void see_calls_out() {
  ending_thread = std::this_thread::get_id();
  while (running_calls > 0) {
    const pybind11::gil_scoped_release released;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
}

}  // namespace

RunningCall::RunningCall() {
  if (must_end()) throw pybind11::error_already_set();
  ++running_calls;
}

RunningCall::~RunningCall() { --running_calls; }

bool RunningCall::is_interrupted() { return must_end() || PyErr_CheckSignals() != 0; }

void RunningCall::stop_all_at_exit() {
  pybind11::module_::import("atexit").attr("register")(pybind11::cpp_function(see_calls_out));
  // A child has none of its parent's threads.
  pthread_atfork(nullptr, nullptr, [] { running_calls = 0; });
}

}  // namespace cylperm::python
