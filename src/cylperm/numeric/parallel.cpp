#include "cylperm/numeric/parallel.hpp"

#include <atomic>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>

#include "cylperm/numeric/checkpoint.hpp"
#include "cylperm/numeric/precision.hpp"

namespace cylperm {

void parallel_for(long count, int threads, const std::function<void(long)>& task) {
  const long available = threads > 0 ? threads : long{std::thread::hardware_concurrency()};
  // Boost starts every new thread at its global default precision.
  const Bits bits = working_bits<Interval>();
  std::atomic<long> next = 0;
  std::mutex failure_mutex;
  long failed_index = count;
  std::exception_ptr failure;

  const auto work = [&] {
    const PrecisionScope scope(bits);
    for (long index = next++; index < count; index = next++) {
      try {
        checkpoint();
        task(index);
      } catch (...) {
        // Earlier tasks are already under way, so the first failure is still found.
        next = count;
        const std::lock_guard lock(failure_mutex);
        if (index < failed_index) {
          failed_index = index;
          failure = std::current_exception();
        }
      }
    }
  };

  {
    std::vector<std::jthread> helpers;
    try {
      for (long started = 1; started < std::min(available, count); ++started) {
        helpers.emplace_back([&, watcher = WatchScope::current()] {
          const WatchScope watched(watcher);
          work();
          mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
        });
      }
    } catch (const std::system_error&) {
      // The system grants no more threads; those running share the work.
    }
    work();
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace cylperm
