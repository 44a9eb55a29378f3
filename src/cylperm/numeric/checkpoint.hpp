#pragma once

#include <functional>

// A way to look in on a long computation, and to stop it.

namespace cylperm {

/// May throw, which ends the computation. It is called from any of the threads at work.
using Watcher = std::function<void()>;

/// While it lives, checkpoint() calls the watcher, in this thread and in those that parallel_for
/// starts from it. Watchers of the scopes around it are called too.
class WatchScope {
 public:
  explicit WatchScope(Watcher watcher);
  ~WatchScope();
  WatchScope(const WatchScope&) = delete;
  WatchScope& operator=(const WatchScope&) = delete;

  /// What a new thread must call to be watched as this one is. It may not outlive the scopes.
  static Watcher current();

 private:
  Watcher watcher_;
  const WatchScope* outer_;

  static void call_all(const WatchScope* scope);
  friend void checkpoint();
};

/// Long computations call this between their steps.
void checkpoint();

}  // namespace cylperm
