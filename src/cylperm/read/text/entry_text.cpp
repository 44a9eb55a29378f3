#include "cylperm/read/text/entry_text.hpp"

#include "cylperm/lattice/lattice.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/text.hpp"
#include "cylperm/read/text/split.hpp"

namespace cylperm {
namespace {

bool ends_in_i(std::string_view word) {
  return !word.ends_with("pi") && (word.ends_with('i') || word.ends_with('j') ||
                                   word.ends_with("im") || word.ends_with('I'));
}

/// As "-0.5j" is, and "-1e-3+0.5j", which is a whole number of its own, is not.
bool is_signed_imaginary_part(std::string_view word) {
  if (word.find_first_of("+-") != 0 || !ends_in_i(word)) return false;
  for (std::size_t at = 2; at < word.size(); ++at) {
    const bool after_number = is_digit(word[at - 1]) || word[at - 1] == '.';
    if (after_number && (word[at] == '+' || word[at] == '-')) return false;
  }
  return true;
}

}  // namespace

bool starts_with_number(std::string_view entry) {
  for (const std::string_view prefix : {"np.float64", "np.float32", "np.complex128", "\u2212"}) {
    if (entry.starts_with(prefix)) entry.remove_prefix(prefix.size());
  }
  const std::size_t first = entry.find_first_not_of(" \t\"'=([+-.");
  return first != std::string_view::npos && is_digit(entry[first]);
}

bool is_not_a_number(std::string_view entry) {
  const std::string word = lower_case(entry);
  const auto has_word = [&](std::string_view part) {
    for (auto at = word.find(part); at != std::string::npos; at = word.find(part, at + 1)) {
      const std::size_t end = at + part.size();
      const bool ends = end == word.size() || !is_letter(word[end]) ||
                        (end + 1 == word.size() && word[end] <= 'j' && word[end] >= 'i');
      if (ends && (at == 0 || !is_letter(word[at - 1]))) {
        return word.find_first_of("_ ") == std::string::npos || starts_with_number(word) || at < 2;
      }
    }
    return false;
  };
  return has_word("nan") || has_word("inf") || has_word("infinity") ||
         word.find("***") != std::string::npos || word.starts_with('#') ||
         word.starts_with("err:") || word.starts_with("1.#") || word.starts_with("-1.#") ||
         is_one_of(word, {"", "-", "--", "\u2013", "\u2014", "\u221E", "na", "n/a", "none", "null",
                          "missing", "<na>", "---", "indeterminate"});
}

bool is_missing(std::string_view entry) {
  return is_one_of(lower_case(entry), {"", "nan", "na", "<na>", "none", "null", "missing"});
}

bool is_lattice_name(std::string_view entry) {
  return entry.size() < 16 && !failure_of([&] { Lattice::named(entry); });
}

std::optional<std::string> number_in_heading(std::string_view heading) {
  const std::string_view value = trimmed(heading.substr(heading.find('=') + 1));
  const bool infinite = is_one_of(lower_case(value), {"inf", "infinity", "\u221E"});
  return infinite || starts_with_number(value) ? std::optional(std::string(value)) : std::nullopt;
}

Entries join_parts_of_numbers(const Entries& words) {
  Entries entries;
  for (const std::string& word : words) {
    const bool sign = is_one_of(word, {"+", "-", "\u2212"});
    const bool imaginary_part = is_signed_imaginary_part(word) && !entries.empty() &&
                                !(starts_with_number(entries.back()) && ends_in_i(entries.back()));
    const bool exponent =
        word.size() > 1 && word.front() == 'E' && starts_with_number(word.substr(1));
    const bool awaited =
        !entries.empty() && (entries.back().ends_with('+') || entries.back().ends_with('-') ||
                             entries.back().ends_with("\u2212"));
    if (!entries.empty() && (sign || imaginary_part || exponent || awaited)) {
      entries.back() += word;
    } else {
      entries.push_back(word);
    }
  }
  return entries;
}

}  // namespace cylperm
