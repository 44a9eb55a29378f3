#include "cylperm/read/cylinder_file.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/case_table.hpp"
#include "cylperm/system/files.hpp"

namespace cylperm {

CylinderList read_cylinders(std::string_view bytes) {
  CaseTable table = read_table(bytes, {.purpose = ReadOptions::Purpose::cylinders});
  CylinderList list{{}, {}, std::move(table.notes)};
  for (const ColumnReading& column : table.reading.columns) {
    if (column.use != ColumnReading::Use::input) continue;
    const std::string name = column.name.ends_with("_re") || column.name.ends_with("_im")
                                 ? column.name.substr(0, column.name.size() - 3)
                                 : column.name;
    if (!is_cylinder_input(name) && !is_one_of(name, {"at", "diameter"})) {
      throw InputError(
          fmt::format("the column {} describes no single cylinder; give it as an option",
                      excerpt(column.heading)));
    }
    list.columns.push_back(name);
  }
  if (std::ranges::count(list.columns, "at") == 0) {
    throw InputError("it needs the centres in columns x and y, and has " +
                     table.reading.headings());
  }
  for (const CaseRow& row : table.rows) {
    if (!row.fault.empty()) throw InputError(row.fault);
    if (!row.given.has("at")) {
      throw InputError(fmt::format("line {}: the centre is empty", row.line));
    }
    list.rows.push_back(
        {fmt::format("row {} (line {})", list.rows.size() + 1, row.line), row.given.inputs()});
  }
  return list;
}

Case CylinderFiles::attach(const Case& given) {
  const std::string* name = find(given.inputs(), "cylinders");
  if (name == nullptr) return given;
  std::error_code ignored;
  const std::string path =
      !lists_.contains(*name) && std::filesystem::exists(folder_ / *name, ignored)
          ? (folder_ / *name).string()
          : *name;
  std::shared_ptr<const CylinderList>& list = lists_[path];
  if (!list) {
    const std::string bytes = read_file(path);
    CylinderList cylinders = with_context(path, [&] { return read_cylinders(bytes); });
    for (std::string& warning : cylinders.warnings) warning.insert(0, path + ": ");
    list = std::make_shared<const CylinderList>(std::move(cylinders));
  }
  return given.with("cylinders", path).with_cylinders(list);
}

}  // namespace cylperm
