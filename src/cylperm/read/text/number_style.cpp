#include "cylperm/read/text/number_style.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/text.hpp"
#include "cylperm/read/text/notation.hpp"
#include "cylperm/read/text/split.hpp"

namespace cylperm {
namespace {

/// Without the marks by which a spreadsheet keeps a cell as text: 'x and ="x".
std::string_view unwrapped(std::string_view cell) {
  if (cell.starts_with('=')) cell.remove_prefix(1);
  for (const char quote : {'"', '\''}) {
    if (cell.starts_with(quote)) cell.remove_prefix(1);
    if (cell.ends_with(quote)) cell.remove_suffix(1);
  }
  return trimmed(cell);
}

/// How many groups of three `mark` sets off in a number such as 12,345,678.9; 0 if it is not one.
long thousands_groups(std::string_view cell, std::string_view mark) {
  if (cell.starts_with('-') || cell.starts_with('+')) cell.remove_prefix(1);
  const std::size_t lead = cell.find(mark);
  if (lead == 0 || lead > 3 || cell.front() == '0' ||
      !std::ranges::all_of(cell.substr(0, lead), is_digit)) {
    return 0;
  }
  cell.remove_prefix(lead);
  long groups = 0;
  for (; cell.starts_with(mark); ++groups) {
    const std::string_view group = cell.substr(mark.size(), 3);
    if (group.size() != 3 || !std::ranges::all_of(group, is_digit)) return 0;
    cell.remove_prefix(mark.size() + 3);
  }
  const bool decimals = cell.starts_with('.') || cell.starts_with(',');
  return cell.empty() || (decimals && std::ranges::all_of(cell.substr(1), is_digit)) ? groups : 0;
}

/// Drops marks that can only separate thousands: there are several, or a decimal mark follows.
std::string without_thousands(std::string_view cell) {
  std::string text(cell);
  for (const std::string_view mark : {",", ".", " ", "'", "\u00A0", "\u202F", "\u2019"}) {
    const long groups = thousands_groups(cell, mark);
    const bool could_be_decimal = is_one_of(mark, {",", "."}) && groups == 1 &&
                                  cell.find_first_of(",.") == cell.find_last_of(",.");
    if (groups == 0 || could_be_decimal) continue;
    for (long group = 0; group < groups; ++group) text.erase(text.find(mark), mark.size());
    break;
  }
  return text;
}

/// As in (1.5,-2): brackets around one comma, and no imaginary unit.
bool is_pair(std::string_view cell) {
  const bool bracketed = (cell.starts_with('(') && cell.ends_with(')')) ||
                         (cell.starts_with('[') && cell.ends_with(']'));
  return bracketed && std::ranges::count(cell, ',') == 1 &&
         cell.find_first_of("ijI*/") == std::string_view::npos;
}

/// As in (1.5), which a spreadsheet may write for -1.5.
bool is_in_accounting_brackets(std::string_view cell) {
  return cell.size() > 2 && cell.starts_with('(') &&
         cell.find_first_not_of("0123456789.", 1) == cell.size() - 1 && cell.ends_with(')');
}

[[noreturn]] void throw_ambiguous(std::string_view cell, std::string_view readings) {
  throw InputError(
      fmt::format("{} is ambiguous: {}; write it with a decimal point or as an integer, "
                  "in the style of the rest of the file",
                  excerpt(cell), readings));
}

}  // namespace

void NumberStyle::observe(std::string_view cell) {
  cell = unwrapped(cell);
  const std::string text = without_thousands(cell);
  const auto shows_decimals = [&](std::string_view mark) {
    return text.find(mark) != std::string::npos &&
           (text != cell || thousands_groups(text, mark) == 0);
  };
  has_decimal_commas_ = has_decimal_commas_ ||
                        (!is_pair(text) && text.find('(') > text.find(',') && shows_decimals(","));
  has_decimal_points_ = has_decimal_points_ || shows_decimals(".");
}

std::string NumberStyle::normalise(std::string_view cell) const {
  cell = unwrapped(cell);
  if (cell.ends_with('%')) {
    const std::string number = normalise(cell.substr(0, cell.find('%')));
    return number.find_first_not_of("0123456789.") == std::string::npos ? number + "e-2"
                                                                        : "(" + number + ")/100";
  }
  if (is_in_accounting_brackets(cell)) {
    throw InputError(excerpt(cell) +
                     " is ambiguous: brackets may mark a negative number; write it with its sign, "
                     "or without them");
  }
  std::string text = without_thousands(cell);
  const bool comma_file = !has_decimal_points_ && (has_decimal_commas_ || semicolon_separated_);
  if (text == cell && thousands_groups(text, ",") == 1 && !comma_file) {
    throw_ambiguous(cell, "the comma may mark decimals or thousands");
  }
  if (text == cell && thousands_groups(text, ".") == 1 && has_decimal_commas_) {
    throw_ambiguous(cell, "beside decimal commas, the point may mark decimals or thousands");
  }
  if (!is_pair(text)) {
    // In a call such as log(8,2), the comma is no decimal mark.
    const bool call = text.find('(') != std::string::npos && text.find('(') > 0 &&
                      is_letter(text[text.find('(') - 1]);
    if (!call || comma_file) std::ranges::replace(text, ',', '.');
  } else if (has_decimal_commas_ && text.find('.') == std::string::npos) {
    throw_ambiguous(cell, "beside decimal commas, it may be one number or a pair (re, im)");
  }
  return in_our_notation(text);
}

}  // namespace cylperm
