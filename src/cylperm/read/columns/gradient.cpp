#include "cylperm/read/columns/gradient.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/numeric/quantity.hpp"
#include "cylperm/numeric/text.hpp"

namespace cylperm {
namespace {

/// ASCII's unit separator, which is in no number.
constexpr char end_of_value = '\x1F';

}  // namespace

std::optional<Gradient> Gradient::named(std::string_view name) {
  if (!name.ends_with("_each")) return std::nullopt;
  const std::string whole(name.substr(0, name.rfind('_')));
  const std::string before_input = whole.substr(0, whole.rfind('_') + 1);
  const bool of_centres = whole.ends_with("_d_centre") || whole.ends_with("_d_center");
  const Gradient gradient(std::string(name), of_centres
                                                 ? Entries{before_input + 'x', before_input + 'y'}
                                                 : Entries{whole});
  return is_derivative(gradient.derivative_at(0)) ? std::optional(gradient) : std::nullopt;
}

std::string Gradient::derivative_at(long position) const {
  return fmt::format("{}_{}", derivatives_[position % values_per_cylinder()],
                     position / values_per_cylinder() + 1);
}

Entries Gradient::in_order(const std::vector<Entries>& rows) const {
  if (rows.empty()) {
    throw InputError(name_ +
                     " needs a plain list of numbers, such as [1.5, 2.5], with none left out");
  }
  const auto is_pair = [](const Entries& row) { return row.size() == 2; };
  Entries values;
  if (values_per_cylinder() == 1 || std::ranges::all_of(rows, is_pair)) {
    // A long list is printed over several lines.
    for (const Entries& row : rows) values.insert(values.end(), row.begin(), row.end());
  } else if (rows.size() == 2 && rows[0].size() == rows[1].size()) {
    for (std::size_t at = 0; at < rows[0].size(); ++at) {
      values.insert(values.end(), {rows[0][at], rows[1][at]});
    }
  } else {
    throw InputError(name_ +
                     " needs a pair (x, y) for each cylinder, or a row of x over one of y; a flat "
                     "list could be in either order");
  }
  limits::require_within("the length of a gradient", std::ssize(values), 1, limits::table_columns);
  return values;
}

std::string names_by_cylinder(const std::string& derivative) {
  return fmt::format("each one's own is {0}_1, {0}_2, …, and a list of them {0}_each", derivative);
}

void require_rising(const Entries& labels) {
  std::vector<long> numbers;
  for (const std::string& label : labels) {
    if (label.empty() || label.size() > 9 || !std::ranges::all_of(label, is_digit)) return;
    numbers.push_back(std::stol(label));
  }
  if (std::ranges::is_sorted(numbers)) return;
  // With gaps or repeats they are rather data, such as the pixels of the centres.
  std::ranges::sort(numbers);
  if (std::ranges::adjacent_find(numbers, [](long a, long b) { return b != a + 1; }) !=
      numbers.end()) {
    return;
  }
  throw InputError(
      "the values of a gradient are numbered out of order; give them in the order of the "
      "cylinders, with rising numbers or none");
}

std::string packed(const Entries& values) {
  std::string entry;
  for (const std::string& value : values) (entry += value) += end_of_value;
  return entry;
}

bool is_packed(std::string_view entry) { return entry.ends_with(end_of_value); }

Entries unpacked(std::string_view entry) {
  if (!is_packed(entry)) return {std::string(entry)};
  Entries values;
  while (!entry.empty()) {
    values.emplace_back(entry.substr(0, entry.find(end_of_value)));
    entry.remove_prefix(values.back().size() + 1);
  }
  return values;
}

std::string as_text(const std::string& entry) {
  return is_packed(entry) ? fmt::format("[{}]", fmt::join(unpacked(entry), ", ")) : entry;
}

}  // namespace cylperm
