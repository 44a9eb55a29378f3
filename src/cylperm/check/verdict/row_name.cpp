#include "cylperm/check/verdict/row_name.hpp"

#include <fmt/format.h>

#include "cylperm/read/columns/decimal_copies.hpp"
#include "cylperm/read/layouts/own_files.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/spelling.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm {

bool is_measurement(std::string_view heading) {
  const std::string key = squeezed(heading);
  const auto mentions = [&](std::string_view word) { return key.find(word) != std::string::npos; };
  // A step or a limit is a setting.
  if (std::ranges::any_of(std::array{"step", "maxit", "tol", "limit"}, mentions)) return false;
  return std::ranges::any_of(std::array{"time", "second", "elapsed", "duration", "wall", "cpu",
                                        "iter", "resid", "error", "memory", "date", "commit"},
                             mentions) ||
         is_one_of(key, {"t", "ts", "sec", "secs", "ms", "its", "nit", "err", "relerr", "mem",
                         "rss", "hostname", "version", "rate", "eoc", "slope"});
}

Record describing(Record fields) {
  const OwnFile any_file({});
  std::erase_if(fields, [&](const Field& field) {
    const bool counter = is_one_of(squeezed(field.name), {"case", "index", "id", "row", "no", "#",
                                                          "unnamed0", "column1"}) &&
                         starts_with_number(field.text);
    return field.text.empty() || counter || field.name == "rtol" || is_measurement(field.name) ||
           any_file.is_bookkeeping(field.name);
  });
  return fields;
}

std::string to_words(const Record& fields) {
  std::string words;
  for (const auto& [name, text] : fields) {
    if (!text.empty()) words += fmt::format("{}{}={}", words.empty() ? "" : " ", name, text);
  }
  return words;
}

std::string key_of(const Record& fields) {
  std::map<std::string, std::string> sorted;
  for (auto [name, text] : fields) {
    failure_of([&, &value = text] {
      value = is_lattice_name(value) ? Lattice::named(value).key() : decimal_text(value);
    });
    if (name != "eps_ex" || text != "1") sorted[name] = text;
  }
  std::string key;
  for (const auto& [name, text] : sorted) key += fmt::format("{}\t{}\n", name, text);
  return key;
}

std::vector<std::string> row_names(const std::vector<RowCheck>& rows) {
  std::vector<std::string> names;
  std::map<std::string, long> uses;
  for (const RowCheck& row : rows) {
    Record fields = row.inputs;
    append(fields, describing(row.extras));
    // Jenkins and GitLab cut longer names.
    constexpr std::size_t longest = 240;
    const std::string name =
        fields.empty() ? "row" : fmt::format("{:.{}}", to_words(fields), longest);
    const long use = ++uses[name];
    names.push_back(use == 1 ? name : fmt::format("{} #{}", name, use));
  }
  return names;
}

}  // namespace cylperm
