#pragma once

#include <functional>
#include <optional>
#include <type_traits>
#include <vector>

namespace cylperm {

/// Calls task(0) … task(count - 1) on up to `threads` threads (0: every core), each at the caller's
/// precision. If tasks throw, the exception of the first of them in this order is passed on.
void parallel_for(long count, int threads, const std::function<void(long)>& task);

/// The results of task(0) … task(count - 1), computed as by parallel_for.
template <class Task>
auto parallel_map(long count, int threads, Task task) {
  using Result = std::invoke_result_t<Task, long>;
  std::vector<std::optional<Result>> slots(count);
  parallel_for(count, threads, [&](long index) { slots[index].emplace(task(index)); });
  std::vector<Result> results;
  results.reserve(count);
  for (auto& slot : slots) results.push_back(std::move(*slot));
  return results;
}

}  // namespace cylperm
