#pragma once

#include <sys/types.h>

#include <string>

// What a program must undo if a signal ends it. The library installs no handler of its own.
namespace cylperm {

/// Removes unfinished files and stops a running child. Safe to call from a signal handler.
void undo_unfinished_work();

/// While this lives, undo_unfinished_work removes the file.
class UnfinishedFile {
 public:
  explicit UnfinishedFile(std::string path);
  /// Removes the file, unless it has been renamed.
  ~UnfinishedFile();
  UnfinishedFile(const UnfinishedFile&) = delete;
  UnfinishedFile& operator=(const UnfinishedFile&) = delete;

  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

/// While this lives, undo_unfinished_work kills the process group.
class RunningChild {
 public:
  explicit RunningChild(pid_t group);
  /// Kills what is left of the group.
  ~RunningChild();
  RunningChild(const RunningChild&) = delete;
  RunningChild& operator=(const RunningChild&) = delete;

 private:
  pid_t group_;
};

}  // namespace cylperm
