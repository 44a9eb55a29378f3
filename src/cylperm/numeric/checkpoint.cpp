#include "cylperm/numeric/checkpoint.hpp"

namespace cylperm {
namespace {

thread_local const WatchScope* innermost = nullptr;

}  // namespace

WatchScope::WatchScope(Watcher watcher) : watcher_(std::move(watcher)), outer_(innermost) {
  innermost = this;
}

WatchScope::~WatchScope() { innermost = outer_; }

void WatchScope::call_all(const WatchScope* scope) {
  for (; scope != nullptr; scope = scope->outer_) scope->watcher_();
}

Watcher WatchScope::current() {
  return [scope = innermost] { call_all(scope); };
}

void checkpoint() { WatchScope::call_all(innermost); }

}  // namespace cylperm
