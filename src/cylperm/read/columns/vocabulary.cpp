#include "cylperm/read/columns/vocabulary.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/columns/heading_grammar.hpp"
#include "cylperm/read/text/spelling.hpp"
#include "cylperm/read/text/split.hpp"
#include "cylperm/read/text/units.hpp"

namespace cylperm {
namespace {

/// The name after "=" in the option that renames a column.
Meaning meaning_of_ours(const std::string& name) {
  if (name == "truncation") {
    return {.column = {name, Column::Role::input, Column::Part::whole}, .by_option = true};
  }
  const std::optional<Meaning> meaning = unitless_meaning(name, {.coordinates = true});
  if (!meaning) {
    throw InputError(fmt::format(
        "{} is no column of ours; use a name such as fraction, eps_in or eps_xx", excerpt(name)));
  }
  return {.column = meaning->column,
          .relation = meaning->relation,
          .per_host = meaning->per_host,
          .by_option = true,
          .gradient = meaning->gradient};
}

}  // namespace

Vocabulary::Vocabulary(const ReadOptions& options)
    : labels_(options.labels),
      of_cylinders_(options.purpose == ReadOptions::Purpose::cylinders),
      options_(of_cylinders_ && options.cylinder_columns.beside_table ? &option::of_cylinders
                                                                      : &option::of_table) {
  for (const auto& [theirs, ours] : options.renamed) {
    if (is_label(theirs)) {
      throw InputError(fmt::format("{} is given to both {} and {}", excerpt(theirs),
                                   options_->column.name(), options_->label.name()));
    }
    renamed_.emplace_back(theirs, with_context(options_->column.name(), [&, &name = ours] {
                            return meaning_of_ours(name);
                          }));
  }
}

std::optional<Meaning> Vocabulary::meaning_of(std::string_view heading, FirstIndex first) const {
  // K and k may be two columns, so the very spelling comes first.
  auto renamed =
      std::ranges::find_if(renamed_, [&](const auto& entry) { return entry.first == heading; });
  if (renamed == renamed_.end()) {
    renamed = std::ranges::find_if(
        renamed_, [&](const auto& entry) { return names_heading(entry.first, heading); });
  }
  if (renamed != renamed_.end()) {
    Meaning meaning = renamed->second;
    for (std::size_t at = 1; at < std::min(heading.size(), std::size_t{96}) && meaning.unit.empty();
         ++at) {
      const std::string_view unit = addition_at(heading, at).value_or("");
      if (is_unit(unit) && (meaning.column.name.find("eps_") != 0 || !power_of_length(unit))) {
        meaning.unit = unit;
      }
    }
    if (heading.find('%', 1) != std::string_view::npos) meaning.unit = "%";
    return meaning;
  }
  // A commented header keeps its mark when a spreadsheet quotes it, or moves its first column.
  if (heading.starts_with("% ") || heading.starts_with("# ")) heading.remove_prefix(2);
  return is_label(heading) ? std::nullopt
                           : meaning_with_unit(heading, {first, of_cylinders_, of_cylinders_});
}

std::optional<Meaning> Vocabulary::as_coordinate(std::string_view heading) const {
  const std::optional<Meaning> meaning = meaning_with_unit(heading, {.coordinates = true});
  return meaning && meaning->column.name == "at" && !is_label(heading) ? meaning : std::nullopt;
}

bool Vocabulary::names_result(const std::vector<std::string>& headings) const {
  const FirstIndex first = first_index(headings);
  return std::ranges::any_of(headings, [&](const std::string& heading) {
    const std::optional<Meaning> meaning = meaning_of(heading, first);
    return meaning && meaning->is_result();
  });
}

bool Vocabulary::is_label(std::string_view heading) const {
  return std::ranges::any_of(
      labels_, [&](const std::string& label) { return names_heading(label, heading); });
}

FirstIndex Vocabulary::first_index(const std::vector<std::string>& headings) const {
  const bool zero = std::ranges::any_of(headings, [&](const std::string& heading) {
    return !meaning_of(heading) && meaning_of(heading, FirstIndex::zero);
  });
  return zero ? FirstIndex::zero : FirstIndex::one;
}

bool names_heading(std::string_view name, std::string_view heading) {
  if (name == heading) return true;
  // It is two headings, the first of them that of an index.
  if (heading.find_first_of(",;") == 0) return false;
  const std::string key = squeezed(name);
  // A single letter keeps its case: n and N, or r and R, are often two things.
  if (key.size() < 2) return name == trimmed(heading.substr(0, heading.find_first_of("([")));
  return key == squeezed(heading) ||
         key == squeezed(heading.substr(0, heading.find_first_of("([")));
}

bool has_heading(const Reading& reading, std::string_view name) {
  const auto is_named = [&](const std::string& heading) { return names_heading(name, heading); };
  return std::ranges::any_of(reading.columns, is_named, &ColumnReading::heading) ||
         std::ranges::any_of(reading.matrices, is_named);
}

std::optional<std::string> likely_intended(std::string_view heading) {
  const std::string key = squeezed(heading);
  if (key.size() < 4 || key.size() > 12) return std::nullopt;
  for (const char* name : {"eps_yy", "eps_xx", "eps_xy", "eps_zz", "eps_ex", "eps_in", "fraction",
                           "radius", "lattice"}) {
    if (edit_distance(key, squeezed(name)) == 1) return name;
  }
  return std::nullopt;
}

}  // namespace cylperm
