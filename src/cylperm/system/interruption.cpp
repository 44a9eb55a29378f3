#include "cylperm/system/interruption.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>

namespace cylperm {
namespace {

// Fixed and lock-free, as a signal handler needs.
// What finds no free slot is not undone on a signal.
template <class Entry>
using Slots = std::array<std::atomic<Entry>, 32>;
Slots<const char*> unfinished_files;
Slots<pid_t> running_groups;

template <class Entry>
void replace_one(Slots<Entry>& slots, Entry from, Entry to) {
  for (std::atomic<Entry>& slot : slots) {
    Entry expected = from;
    if (slot.compare_exchange_strong(expected, to)) return;
  }
}

}  // namespace

void undo_unfinished_work() {
  for (const auto& slot : unfinished_files) {
    if (const char* path = slot; path != nullptr) unlink(path);
  }
  for (const auto& slot : running_groups) {
    if (const pid_t group = slot; group != 0) kill(-group, SIGKILL);
  }
}

UnfinishedFile::UnfinishedFile(std::string path) : path_(std::move(path)) {
  replace_one<const char*>(unfinished_files, nullptr, path_.c_str());
}

UnfinishedFile::~UnfinishedFile() {
  unlink(path_.c_str());
  replace_one<const char*>(unfinished_files, path_.c_str(), nullptr);
}

RunningChild::RunningChild(pid_t group) : group_(group) {
  replace_one<pid_t>(running_groups, 0, group);
}

RunningChild::~RunningChild() {
  kill(-group_, SIGKILL);
  replace_one<pid_t>(running_groups, group_, 0);
}

}  // namespace cylperm
