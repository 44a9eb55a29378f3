#include "cli/commands.hpp"
#include "cli/data_folder.hpp"
#include "cli/reply.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/tables/stored_tables.hpp"

namespace cylperm::cli {
namespace {

namespace fs = std::filesystem;

fs::path folder_of(const Arguments& arguments) {
  fs::path folder = arguments.text("--out").value_or("reference-data");
  const bool shipped = arguments.has("--check") && !arguments.has("--out") && !fs::exists(folder);
  return shipped ? data_folder() : folder;
}

Reply run_tables(const Arguments& arguments, const Settings& settings) {
  if (arguments.has("--digits")) {
    throw InputError("each table has its own digits; for others use sweep --cases");
  }
  if (arguments.has("--only") && !arguments.has("--check")) {
    throw InputError("--only needs --check: the tables are written together");
  }
  const fs::path folder = folder_of(arguments);

  std::vector<ResultRow> rows;
  const auto add = [&](const std::string& file, const std::string& status) {
    rows.push_back({{}, {{"file", (folder / file).string()}, {"status", status}}});
  };
  bool passed = true;
  if (arguments.has("--check")) {
    for (const auto& [file, differences] :
         check_tables(folder, arguments.texts("--only"), settings)) {
      if (differences.empty()) add(file, "as derived");
      for (const std::string& difference : differences) add(file, "differs at " + difference);
      passed = passed && differences.empty();
    }
  } else {
    for (const std::string& file : write_tables(folder, settings)) add(file, "written");
  }

  // The tables state their own digits, and whether they are proven.
  const Document document{
      "tables", {{"folder", folder}}, 0, false, {}, {{"passed", passed}}, {{"files", rows}}};
  Reply reply = reply_with(document, arguments,
                           {[&] { return to_text(rows); }, [&] { return to_csv(rows); }});
  if (!passed) reply.status = ExitStatus::comparison_failed;
  return reply;
}

}  // namespace

Command tables_command() {
  return {"tables",
          "Write the reference tables, or derive them again and compare",
          "--check --only lattice-sums",
          {{"--out", "DIR", "Their folder (default reference-data)"},
           {"--check", "", "Compare, and name each entry that differs"},
           {"--only", "NAME", "With --check: just this table", Option::Use::repeatedly}},
          run_tables};
}

}  // namespace cylperm::cli
