#include "cylperm/read/text/number_style.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/text.hpp"
#include "cylperm/read/text/notation.hpp"
#include "cylperm/read/text/split.hpp"

namespace cylperm {
namespace {

/// Without the marks by which a spreadsheet keeps an entry as text: 'x and ="x".
std::string_view unwrapped(std::string_view entry) {
  if (entry.starts_with('=')) entry.remove_prefix(1);
  for (const char quote : {'"', '\''}) {
    if (entry.starts_with(quote)) entry.remove_prefix(1);
    if (entry.ends_with(quote)) entry.remove_suffix(1);
  }
  return trimmed(entry);
}

/// How many groups of three `mark` sets off in a number such as 12,345,678.9; 0 if it is not one.
long thousands_groups(std::string_view entry, std::string_view mark) {
  if (entry.starts_with('-') || entry.starts_with('+')) entry.remove_prefix(1);
  const std::size_t lead = entry.find(mark);
  if (lead == 0 || lead > 3 || entry.front() == '0' ||
      !std::ranges::all_of(entry.substr(0, lead), is_digit)) {
    return 0;
  }
  entry.remove_prefix(lead);
  long groups = 0;
  for (; entry.starts_with(mark); ++groups) {
    const std::string_view group = entry.substr(mark.size(), 3);
    if (group.size() != 3 || !std::ranges::all_of(group, is_digit)) return 0;
    entry.remove_prefix(mark.size() + 3);
  }
  const bool decimals = entry.starts_with('.') || entry.starts_with(',');
  return entry.empty() || (decimals && std::ranges::all_of(entry.substr(1), is_digit)) ? groups : 0;
}

/// Drops marks that can only separate thousands: there are several, or a decimal mark follows.
std::string without_thousands(std::string_view entry) {
  std::string text(entry);
  for (const std::string_view mark : {",", ".", " ", "'", "\u00A0", "\u202F", "\u2019"}) {
    const long groups = thousands_groups(entry, mark);
    const bool could_be_decimal = is_one_of(mark, {",", "."}) && groups == 1 &&
                                  entry.find_first_of(",.") == entry.find_last_of(",.");
    if (groups == 0 || could_be_decimal) continue;
    for (long group = 0; group < groups; ++group) text.erase(text.find(mark), mark.size());
    break;
  }
  return text;
}

/// As in (1.5,-2): brackets around one comma, and no imaginary unit.
bool is_pair(std::string_view entry) {
  const bool bracketed = (entry.starts_with('(') && entry.ends_with(')')) ||
                         (entry.starts_with('[') && entry.ends_with(']'));
  return bracketed && std::ranges::count(entry, ',') == 1 &&
         entry.find_first_of("ijI*/") == std::string_view::npos;
}

/// As in (1.5), which a spreadsheet may write for -1.5.
bool is_in_accounting_brackets(std::string_view entry) {
  return entry.size() > 2 && entry.starts_with('(') &&
         entry.find_first_not_of("0123456789.", 1) == entry.size() - 1 && entry.ends_with(')');
}

[[noreturn]] void throw_ambiguous(std::string_view entry, std::string_view readings) {
  throw InputError(
      fmt::format("{} is ambiguous: {}; write it with a decimal point or as an integer, "
                  "in the style of the rest of the file",
                  excerpt(entry), readings));
}

}  // namespace

void NumberStyle::observe(std::string_view entry) {
  entry = unwrapped(entry);
  const std::string text = without_thousands(entry);
  const auto shows_decimals = [&](std::string_view mark) {
    return text.find(mark) != std::string::npos &&
           (text != entry || thousands_groups(text, mark) == 0);
  };
  has_decimal_commas_ = has_decimal_commas_ ||
                        (!is_pair(text) && text.find('(') > text.find(',') && shows_decimals(","));
  has_decimal_points_ = has_decimal_points_ || shows_decimals(".");
}

std::string NumberStyle::normalise(std::string_view entry) const {
  entry = unwrapped(entry);
  if (entry.ends_with('%')) {
    const std::string number = normalise(entry.substr(0, entry.find('%')));
    return number.find_first_not_of("0123456789.") == std::string::npos ? number + "e-2"
                                                                        : "(" + number + ")/100";
  }
  if (is_in_accounting_brackets(entry)) {
    throw InputError(excerpt(entry) +
                     " is ambiguous: brackets may mark a negative number; write it with its sign, "
                     "or without them");
  }
  std::string text = without_thousands(entry);
  const bool comma_file = !has_decimal_points_ && (has_decimal_commas_ || semicolon_separated_);
  if (text == entry && thousands_groups(text, ",") == 1 && !comma_file) {
    throw_ambiguous(entry, "the comma may mark decimals or thousands");
  }
  if (text == entry && thousands_groups(text, ".") == 1 && has_decimal_commas_) {
    throw_ambiguous(entry, "beside decimal commas, the point may mark decimals or thousands");
  }
  if (!is_pair(text)) {
    // In a call such as log(8,2), the comma is no decimal mark.
    const bool call = text.find('(') != std::string::npos && text.find('(') > 0 &&
                      is_letter(text[text.find('(') - 1]);
    if (!call || comma_file) std::ranges::replace(text, ',', '.');
  } else if (has_decimal_commas_ && text.find('.') == std::string::npos) {
    throw_ambiguous(entry, "beside decimal commas, it may be one number or a pair (re, im)");
  }
  return in_our_notation(text);
}

}  // namespace cylperm
