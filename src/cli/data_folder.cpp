#include "cli/data_folder.hpp"

#include "cylperm/numeric/errors.hpp"

namespace cylperm::cli {

std::filesystem::path data_folder() {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const fs::path home = fs::read_symlink("/proc/self/exe", ignored).parent_path();
  const fs::path installed = (home / CYLPERM_DATA_FROM_BIN).lexically_normal();
  for (const fs::path& folder : {home / "reference-data", installed}) {
    if (fs::is_directory(folder, ignored)) return folder;
  }
  throw InputError("the reference data is neither beside the program nor in " + installed.string());
}

}  // namespace cylperm::cli
