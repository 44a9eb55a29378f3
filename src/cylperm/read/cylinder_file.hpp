#pragma once

#include <filesystem>
#include <map>

#include "cylperm/read/columns/case.hpp"

namespace cylperm {

/// A table with a row for each cylinder (docs/entries.md). Throws InputError with the line and the
/// cause.
CylinderList read_cylinders(std::string_view bytes);

/// Gives cases the tables that their input "cylinders" names, and reads each file once.
class CylinderFiles {
 public:
  /// A name that is relative is sought in `folder` first.
  explicit CylinderFiles(std::filesystem::path folder = {}) : folder_(std::move(folder)) {}

  /// Under this name, in place of any file.
  void add(const std::string& name, std::shared_ptr<const CylinderList> list) {
    lists_[name] = std::move(list);
  }

  Case attach(const Case& given);

 private:
  std::filesystem::path folder_;
  std::map<std::string, std::shared_ptr<const CylinderList>> lists_;
};

}  // namespace cylperm
