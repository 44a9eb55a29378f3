#include "cylperm/read/columns/columns.hpp"

#include <charconv>
#include <map>

#include "cylperm/numeric/quantity.hpp"
#include "cylperm/read/text/spelling.hpp"

namespace cylperm {
namespace {

using Role = Column::Role;
using Part = Column::Part;

std::optional<Column> whole_column(const std::string& key) {
  static const std::map<std::string, Column> by_key = [] {
    std::map<std::string, Column> columns;
    for (const char* name :
         {"lattice",   "tau",        "period1",    "period2",     "fraction",     "radius",
          "eps_in",    "eps_ex",     "at",         "side",        "mean_field_x", "mean_field_y",
          "eps_shell", "core_ratio", "resistance", "conductance", "biot",         "cylinders",
          "rtol",      "h_power",    "alpha_power"}) {
      columns.emplace(squeezed(name), Column{name, Role::input, Part::whole});
    }

    columns.emplace("volumefraction", columns.at("fraction"));
    return columns;
  }();
  if (const auto known = by_key.find(key); known != by_key.end()) return known->second;
  static const QuantityFinder results(squeezed);
  if (const auto result = results.find(key); result && !result->quantity.only_in_our_files) {
    return Column{result->name(), Role::result, Part::whole};
  }
  return std::nullopt;
}

}  // namespace

std::optional<long> index_in(std::string_view name, std::string_view stem) {
  if (!name.starts_with(stem)) return std::nullopt;
  long index = 0;
  const char* end = name.data() + name.size();
  const auto [stop, error] = std::from_chars(name.data() + stem.size(), end, index);
  return error == std::errc() && stop == end && index > 0 ? std::optional(index) : std::nullopt;
}

std::optional<Column> recognise_column(std::string_view heading) {
  // With a comma it is a list of headings.
  if (heading.size() > 64 || heading.find(',') != std::string_view::npos) return std::nullopt;
  if (auto column = whole_column(squeezed(heading))) return column;
  for (const auto& [part, stem] : parts_named_in(heading)) {
    if (const auto column = whole_column(stem); column && column->is_numeric()) {
      return Column{column->name, column->role, part};
    }
  }
  return std::nullopt;
}

std::vector<std::pair<Part, std::string>> parts_named_in(std::string_view heading) {
  const std::string key = squeezed(heading);
  std::vector<std::pair<Part, std::string>> parts;
  for (const std::string_view affix : {"re", "real", "im", "imag", "imaginary"}) {
    if (key.size() <= affix.size() || (!key.starts_with(affix) && !key.ends_with(affix))) continue;
    const std::vector<std::string> words = words_in(heading);
    const std::size_t length = key.size() - affix.size();
    const bool unmistakable = length > 3 || affix.size() > 2;
    const Part part = affix.starts_with('r') ? Part::re : Part::im;
    if (key.ends_with(affix) && (unmistakable || words.back() == affix)) {
      parts.emplace_back(part, key.substr(0, length));
    }
    if (key.starts_with(affix) && (unmistakable || words.front() == affix)) {
      parts.emplace_back(part, key.substr(affix.size()));
    }
  }
  return parts;
}

}  // namespace cylperm
