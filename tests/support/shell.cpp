#include "tests/support/shell.hpp"

#include <fmt/format.h>

#include <cstdlib>

#include "cylperm/system/files.hpp"
#include "cylperm/system/subprocess.hpp"

namespace cylperm::test {

Shell::Shell() {
  std::string name = std::filesystem::temp_directory_path() / "cylperm-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw OutputError("cannot make " + name);
  folder_ = name;
}

Shell::~Shell() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

Finished Shell::run(const std::string& command) const {
  const ProgramRun finished =
      run_program(fmt::format("cd '{}' && PATH='{}':\"$PATH\" && ({}\n) 2> .err; echo $? > .status",
                              folder_.string(), CYLPERM_BUILD_DIR, command),
                  "", std::chrono::minutes(10));
  if (finished.failure) throw OutputError(*finished.failure);
  return {std::stoi(read(".status")), finished.output, read(".err")};
}

void Shell::write(const std::string& name, const std::string& text) const {
  write_files({{path(name), text}});
}

std::string Shell::read(const std::string& name) const { return read_file(path(name)); }

}  // namespace cylperm::test
