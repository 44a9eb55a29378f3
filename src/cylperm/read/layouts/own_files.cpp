#include "cylperm/read/layouts/own_files.hpp"

#include "cylperm/numeric/quantity.hpp"

namespace cylperm {
namespace {

/// As eps_xx_error does.
bool describes_a_result(std::string_view heading) {
  const std::size_t cut = heading.rfind('_');
  if (cut == std::string_view::npos ||
      !is_one_of(heading.substr(cut), {"_error", "_given", "_digits"})) {
    return false;
  }
  const std::string_view stem = heading.substr(0, cut);
  return recognise_column(stem) || find_quantity(stem) || describes_a_result(stem);
}

bool includes(const std::vector<std::string>& headings, std::string_view name) {
  return std::ranges::count(headings, name) > 0;
}

}  // namespace

bool is_accuracy_line(std::string_view line) {
  const std::string_view words =
      line.substr(std::min(line.find_first_not_of("0123456789"), line.size()));
  return words.size() < line.size() &&
         (words.starts_with(" digits, ") || words.starts_with(" digits of the "));
}

bool is_own_value(std::string_view line) {
  return line.find(" \u00B1 ") != std::string_view::npos &&
         line.find_first_of(",;=|") == std::string_view::npos &&
         recognise_column(line.substr(0, line.find(' ')));
}

OwnFile::OwnFile(const std::vector<std::string>& headings)
    : truncations_(includes(headings, "truncation") && includes(headings, "digits_gained")),
      series_terms_(includes(headings, "series") && includes(headings, "alpha_power")),
      figures_(includes(headings, "figure") && includes(headings, "series_xx_error")),
      ours_(truncations_ || includes(headings, "on_surface") ||
            std::ranges::any_of(headings, describes_a_result)) {}

std::optional<Meaning> OwnFile::meaning_of(const std::string& heading) const {
  if ((truncations_ && heading == "truncation") ||
      (series_terms_ && is_one_of(heading, {"series", "sums"}))) {
    return Meaning{{heading, Column::Role::input, Column::Part::whole}};
  }
  if (!series_terms_ && !figures_) return std::nullopt;
  const Column::Part part = heading.ends_with("_re")   ? Column::Part::re
                            : heading.ends_with("_im") ? Column::Part::im
                                                       : Column::Part::whole;
  const std::string stem =
      part == Column::Part::whole ? heading : heading.substr(0, heading.rfind('_'));
  const std::optional<NamedQuantity> named = find_quantity(stem);
  if (!named || !named->quantity.only_in_our_files) return std::nullopt;
  return Meaning{{stem, Column::Role::result, part}};
}

bool OwnFile::is_bookkeeping(const std::string& heading) const {
  return describes_a_result(heading) ||
         (ours_ && is_one_of(heading, {"x", "y", "figure", "line", "digits", "change", "bound",
                                       "digits_gained"}));
}

}  // namespace cylperm
