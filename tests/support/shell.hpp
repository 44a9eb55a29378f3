#pragma once

#include <nlohmann/json.hpp>

#include <filesystem>
#include <string>

namespace cylperm::test {

struct Finished {
  int status;
  std::string out;
  std::string err;

  nlohmann::json json() const { return nlohmann::json::parse(out); }
};

/// A fixture: a new folder in which to run shell commands, with the built tool on the PATH.
class Shell {
 public:
  Shell();
  ~Shell();
  Shell(const Shell&) = delete;
  Shell& operator=(const Shell&) = delete;

  Finished run(const std::string& command) const;

  std::filesystem::path path(const std::string& name) const { return folder_ / name; }
  void write(const std::string& name, const std::string& text) const;
  std::string read(const std::string& name) const;

 private:
  std::filesystem::path folder_;
};

/// A file of the source tree.
inline std::string source_path(const std::string& name) {
  return std::string(CYLPERM_SOURCE_DIR "/") + name;
}

}  // namespace cylperm::test
