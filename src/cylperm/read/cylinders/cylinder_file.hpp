#pragma once

#include <filesystem>
#include <map>

#include "cylperm/read/columns/case.hpp"
#include "cylperm/read/read_options.hpp"

namespace cylperm {

/// A table with a row for each cylinder, or a file of LAMMPS (docs/formats.md). Throws InputError
/// with the line and the cause.
CylinderList read_cylinders(std::string_view bytes, const CylinderColumns& columns = {});

/// Gives cases the tables that their input "cylinders" names, and reads each file once.
class CylinderFiles {
 public:
  /// A name that is relative is sought in `folder` first.
  explicit CylinderFiles(std::filesystem::path folder = {}, CylinderColumns columns = {})
      : folder_(std::move(folder)), columns_(std::move(columns)) {}

  /// Under this name, in place of any file.
  void add(const std::string& name, std::shared_ptr<const CylinderList> list) {
    lists_[name] = std::move(list);
  }

  /// Also leaves out periodic copies. A case without a lattice gets that of the file's box.
  Case attach(const Case& given);

 private:
  std::filesystem::path folder_;
  CylinderColumns columns_;
  std::map<std::string, std::shared_ptr<const CylinderList>> lists_;
  /// By the name of a list and the key of a lattice.
  std::map<std::pair<std::string, std::string>, std::shared_ptr<const CylinderList>> fitted_;
};

}  // namespace cylperm
