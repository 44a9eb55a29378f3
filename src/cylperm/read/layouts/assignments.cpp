#include "cylperm/read/layouts/assignments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "cylperm/numeric/text.hpp"
#include "cylperm/read/columns/derivative_heading.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/matrix_text.hpp"
#include "cylperm/read/text/units.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm {
namespace {

/// The positions of these marks outside brackets.
std::vector<std::size_t> marks_in(std::string_view text, std::string_view marks) {
  std::vector<std::size_t> found;
  long depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '(' || text[at] == '[') ++depth;
    if (depth > 0 && (text[at] == ')' || text[at] == ']')) --depth;
    if (depth == 0 && marks.find(text[at]) != std::string_view::npos) found.push_back(at);
  }
  return found;
}

/// Where the name at the end of the text starts: the longest that is known, or else its last words.
std::size_t start_of_name(std::string_view text, bool follows_value, const Vocabulary& vocabulary) {
  constexpr std::size_t longest = 96;
  const std::vector<std::size_t> stops = marks_in(text, ",;|");
  const std::size_t first = stops.empty() ? 0 : stops.back() + 1;
  for (std::size_t at = std::max(first + longest, text.size()) - longest; at < text.size(); ++at) {
    const bool starts_word = at == first || std::string_view(" \t(").find(text[at - 1]) < 3;
    const bool letter = is_letter(text[at]) || (text[at] & 0x80) != 0;
    const std::string_view name = text.substr(at);
    if (starts_word && letter && (vocabulary.knows(name) || is_quotient_of_differentials(name))) {
      return at;
    }
  }
  return follows_value && stops.empty() ? text.find_last_of(" \t(") + 1 : first;
}

/// The words at the end of the text, after any number or stop.
std::string_view last_words_of(std::string_view text) {
  return trimmed(text.substr(text.find_last_of(",;|)]0123456789") + 1));
}

/// The last of the words, unless it leaves the name after it as it is.
std::string qualifier_in(std::string_view words) {
  const std::string word(words.substr(words.find_last_of(" \t") + 1));
  const bool plain = !word.empty() && std::ranges::all_of(word, is_letter) && !is_unit(word);
  return plain && !is_one_of(lower_case(word),
                             {"for", "with", "at", "and", "using", "the", "info", "final", "result",
                              "computed", "numerical", "converged"})
             ? word
             : "";
}

/// In place of the other words and signs for it, where a number follows. A full stop after that
/// goes.
std::string with_equals_signs(std::string_view line) {
  std::string text(line);
  for (const std::string_view sign : {" is ", "->", "=>", "\u2248"}) {
    for (std::size_t at = text.find(sign); at != std::string::npos; at = text.find(sign, at + 1)) {
      if (starts_with_number(std::string_view(text).substr(at + sign.size()))) {
        text.replace(at, sign.size(), "=");
      }
    }
  }
  const std::string_view last = std::string_view(text).substr(text.find_last_of(" =:") + 1);
  if (last.ends_with('.') && std::ranges::count(last, '.') == 2) text.pop_back();
  return text;
}

struct WrittenValue {
  std::string text;
  /// A unit or a remark.
  std::string rest = {};
};

/// The value at the front of the text.
WrittenValue value_in(std::string_view text) {
  text = trimmed(text.substr(0, text.find(" \u00B1 ")));
  while (text.ends_with(',') || text.ends_with(';') || text.ends_with('|')) {
    text = trimmed(text.substr(0, text.size() - 1));
  }
  if (try_expression(std::string(text)) || opens_matrix(text)) return {std::string(text)};
  const Entries words =
      join_parts_of_numbers(split_line(text, blank_delimiter, Brackets::protect).entries);
  const auto is_remark = [](const std::string& word) {
    return word.ends_with(')') || word.ends_with(']') ||
           (word.starts_with("1/") && is_unit(word)) ||
           (!word.empty() && !starts_with_number(word) &&
            (is_letter(word.back()) || is_unit(word)));
  };
  if (words.empty()) return {std::string(text)};
  const std::string_view rest =
      words.size() == 1 ? ""
                        : text.substr(std::min(text.find(words[1], text.find(' ')), text.size()));
  // Further numbers or a factor would be lost, so they stay in the value.
  const bool pairs = text.starts_with('(') && rest.starts_with('(') && is_row_of_numbers(text);
  if (words.size() > 1 && (!is_remark(words[1]) || pairs || starts_with_factor(rest))) {
    return {std::string(text)};
  }
  const std::string& first = words.front();
  return {first.substr(0, first.find_last_not_of(first.starts_with('(') ? ",;" : ",;)") + 1),
          std::string(rest)};
}

bool can_be_value_of(const std::string& name, const std::string& text,
                     const Vocabulary& vocabulary) {
  const std::optional<Meaning> meaning = vocabulary.meaning_of(name);
  if (is_numberlike(text) || opens_matrix(text)) {
    return std::ranges::any_of(name, is_letter) || meaning;
  }
  if (!meaning) return vocabulary.is_label(name);
  return meaning->is_result() || is_lattice_name(text) || try_expression(text) ||
         is_one_of(text, {"max", "inside", "outside"}) || meaning->column.name == "side";
}

Assignment assignment_of(long line, std::string name, WrittenValue value,
                         const Vocabulary& vocabulary) {
  std::string_view unit = value.rest;
  if (unit.starts_with('[') || unit.starts_with('(')) unit = unit.substr(1, unit.size() - 2);
  const std::string with_unit = name + " (" + std::string(unit) + ")";
  if (!is_no_unit(unit) && is_unit(unit) && vocabulary.meaning_of(with_unit)) name = with_unit;
  return {line, std::move(name), {{std::move(value.text)}}};
}

/// "NAME VALUE", or "NAME VALUE VALUE …" in a table that lies on its side.
std::optional<Assignment> listed_value(const Line& line, const Vocabulary& vocabulary) {
  const std::string_view text = trimmed(line.text);
  const std::size_t end = text.find_first_of(" \t,;");
  const std::string name(text.substr(0, end));
  if (end == std::string_view::npos || !vocabulary.knows(name)) return std::nullopt;
  if (const std::string_view list = trimmed(text.substr(end + 1));
      text[end] == blank_delimiter && opens_matrix(list) && starts_list(list)) {
    return Assignment{line.number, name, {{std::string(list)}}};
  }
  Entries entries = split_line(text.substr(end + 1), text[end], Brackets::protect).entries;
  while (entries.size() > 1 && entries.back().empty()) entries.pop_back();
  if (text[end] == blank_delimiter) entries = join_parts_of_numbers(entries);
  if (entries.size() > 1 && std::ranges::all_of(entries, is_numberlike)) {
    return Assignment{line.number, name, {entries}};
  }
  const WrittenValue value =
      entries.size() == 1 ? WrittenValue{entries[0]} : value_in(text.substr(end + 1));
  // "k_yy failed" is a result that went wrong, and "S2 solver" only words.
  const std::optional<Meaning> meaning = vocabulary.meaning_of(name);
  const bool sentence =
      !is_numberlike(value.text) &&
      (!value.rest.empty() || (meaning && meaning->is_result() && meaning->property.empty()));
  if (sentence || !can_be_value_of(name, value.text, vocabulary)) return std::nullopt;
  return assignment_of(line.number, name, value, vocabulary);
}

/// What `field` writes above the values at a point: "At 0.4, on the surface, outside:".
std::vector<Assignment> point_in(const Line& line) {
  const std::string_view text = line.text;
  const std::size_t side = text.rfind(", ");
  if (!text.starts_with("At ") || !text.ends_with("side:") || side == std::string_view::npos) {
    return {};
  }
  const std::size_t end = std::min(text.find(", on the surface"), side);
  return {{line.number, "at", {{std::string(text.substr(3, end - 3))}}},
          {line.number, "side", {{std::string(text.substr(side + 2, text.size() - side - 3))}}}};
}

class Scanner {
 public:
  Scanner(std::span<const Line> lines, const Vocabulary& vocabulary)
      : rest_(lines), vocabulary_(vocabulary) {}

  ScannedLines run() {
    while (!rest_.empty()) {
      const Line line = rest_.front();
      rest_ = rest_.subspan(1);
      if (is_layout(line.text) || announces_matrix(line.text)) continue;
      if (comment_mark_length(line.text) > 0) {
        found_.comments.push_back(line);
        if (const auto name = trimmed(line.text.substr(comment_mark_length(line.text)));
            vocabulary_.meaning_of(name)) {
          take_numbers_under(line.number, name);
        }
      } else if (lower_case(line.text).starts_with("name,re,im")) {
        has_parts_ = true;
      } else if (!take(line)) {
        found_.others.push_back(line);
      }
    }
    return std::move(found_);
  }

 private:
  bool take(const Line& line) {
    if (is_row_of_numbers(line.text)) return take_matrix({line.number, {}, {}}, line.text);
    std::vector<Assignment> assignments = point_in(line);
    const std::string_view text = trimmed(line.text);
    const bool open = assignments.empty() && (text.ends_with('=') || text.ends_with(':'));
    const std::size_t sign = text.find_first_of("=:");
    if (sign == std::string_view::npos ? vocabulary_.meaning_of(text) && !ends_in_list(text)
                                       : open && sign + 1 == text.size()) {
      if (take_numbers_under(line.number, trimmed(text.substr(0, sign)))) return true;
    }
    if (assignments.empty()) assignments = assignments_in(line, vocabulary_).assignments;
    if (assignments.empty()) assignments = listed_values(line);
    for (Assignment& each : assignments) {
      const bool matrix = each.is_single() && opens_matrix(each.text());
      const bool may_go_on = &each == &assignments.back() && is_gradient(each.name);
      if ((!matrix && !may_go_on) ||
          !take_matrix(each, fmt::format("{}", fmt::join(each.value.front(), " ")))) {
        found_.assignments.push_back(std::move(each));
      }
    }
    return !assignments.empty();
  }

  bool is_gradient(std::string_view name) const {
    const std::optional<Meaning> meaning = vocabulary_.meaning_of(name);
    return meaning && meaning->gradient;
  }

  std::vector<Assignment> listed_values(const Line& line) const {
    const std::optional<Assignment> listed = listed_value(line, vocabulary_);
    if (!listed) return {};
    const Entries& entries = listed->value.front();
    if (!has_parts_ || entries.size() < 2) return {*listed};
    return {{line.number, listed->name + "_re", {{entries[0]}}},
            {line.number, listed->name + "_im", {{entries[1]}}}};
  }

  bool take_numbers_under(long line, std::string_view name) {
    if (is_gradient(name) && take_wrapped_matrix(line, name)) return true;
    const auto first = std::ranges::find_if(rest_, [](const Line& next) {
      return !is_layout(next.text) && !announces_matrix(next.text);
    });
    if (first == rest_.end() || !is_row_of_numbers(first->text)) return false;
    rest_ = {first + 1, rest_.end()};
    const std::size_t start = start_of_name(name, false, vocabulary_);
    if (!names_another_value(name.substr(0, start))) name.remove_prefix(start);
    return take_matrix({line, std::string(trimmed(name)), {}}, first->text);
  }

  /// One that is printed in parts, each headed by the numbers of its columns.
  bool take_wrapped_matrix(long line, std::string_view name) {
    std::vector<Entries> rows;
    std::optional<std::size_t> next_row;
    for (; !rest_.empty(); rest_ = rest_.subspan(1)) {
      const std::string_view text = rest_.front().text;
      if (announces_columns(text)) {
        next_row = 0;
      } else if (next_row && is_row_of_numbers(text) && !is_layout(text)) {
        rows.resize(std::max(rows.size(), *next_row + 1));
        Entries& row = rows[(*next_row)++];
        for (const Entries& part : matrix_in(text)) row.insert(row.end(), part.begin(), part.end());
      } else if (!is_layout(text)) {
        break;
      }
    }
    if (rows.empty()) return false;
    found_.assignments.push_back({line, std::string(name), std::move(rows)});
    return true;
  }

  /// Its first line is given. It goes on to its closing bracket, or else while there are numbers.
  bool take_matrix(Assignment assignment, std::string_view first) {
    std::string text(first);
    std::span<const Line> rest = rest_;
    const std::vector<Entries> start = matrix_in(first);
    const std::size_t width = start.size() == 1 ? start.front().size() : 0;
    const bool bracketed = opens_matrix(first) && open_brackets(first) > 0;
    for (long depth = open_brackets(first); !rest.empty(); rest = rest.subspan(1)) {
      const std::string_view next = rest.front().text;
      const bool spacing = is_layout(next) && std::ranges::count(text, '\n') < 1 && width > 1;
      if (bracketed ? depth <= 0 : !spacing && !is_row_of_numbers(next)) break;
      if (spacing) continue;
      depth += open_brackets(next);
      (text += '\n') += next;
    }
    assignment.value = matrix_in(text);
    // Some libraries print the size first.
    if (assignment.value.size() == 3 && assignment.value.front() == Entries{"2", "2"}) {
      assignment.value.erase(assignment.value.begin());
    }
    if (assignment.value.empty()) return false;
    found_.assignments.push_back(std::move(assignment));
    rest_ = rest;
    return true;
  }

  std::span<const Line> rest_;
  const Vocabulary& vocabulary_;
  /// After a header such as "name,re,im", the entries beside a name are its parts.
  bool has_parts_ = false;
  ScannedLines found_;
};

}  // namespace

LineOfAssignments assignments_in(const Line& line, const Vocabulary& vocabulary) {
  LineOfAssignments found;
  const std::string text = with_equals_signs(line.text.substr(comment_mark_length(line.text)));
  std::string_view rest = text;
  // The last name, with those before it in "k_xx = k_yy = 2".
  std::vector<std::string> names;
  // The words before it, or before the last name that had any, as in "Reference: k_xx = 2, k_yy =
  // 3".
  std::string subject;
  std::string qualifier;
  for (bool last = false; !last;) {
    const std::size_t sign = rest.find_first_of("=:");
    const std::string_view between = trimmed(rest.substr(0, sign));
    last = sign == std::string_view::npos;
    const bool after_equals = !names.empty() && text[text.size() - rest.size() - 1] == '=';
    const bool all_value = last || (after_equals && try_expression(std::string(between)));
    const std::size_t start =
        all_value ? between.size() : start_of_name(between, !names.empty(), vocabulary);
    const std::string_view before = between.substr(0, start);
    const bool chained = !last && start == 0 && after_equals;
    rest.remove_prefix(last ? rest.size() : sign + 1);

    const WrittenValue value = value_in(before);
    std::string words(before);
    for (const std::string& name :
         chained ? std::vector<std::string>() : std::exchange(names, {})) {
      const std::optional<Meaning> meaning = vocabulary.meaning_of(name);
      const bool result = meaning && meaning->is_result();
      const bool in_sentence = !after_equals && !qualifier.empty() && !is_numberlike(value.text) &&
                               !opens_matrix(value.text);
      if ((!last && start == 0) || (result && in_sentence) ||
          !can_be_value_of(name, value.text, vocabulary)) {
        words = fmt::format("{} {}", name, before);
        continue;
      }
      const bool other = result && names_another_value(subject);
      found.assignments.push_back(assignment_of(
          line.number, other ? fmt::format("{} {}", subject, name) : name, value, vocabulary));
      found.assignments.back().qualifier = qualifier;
      words = value.rest;
    }
    found.is_whole = found.is_whole && is_unit(trimmed(words));
    const std::string_view ending = trimmed(before).ends_with(',') ? "" : last_words_of(words);
    if (!is_unit(ending)) subject = ending;
    qualifier = start == 0 ? "" : qualifier_in(ending);
    names.emplace_back(trimmed(between.substr(start)));
  }
  return found;
}

bool is_listed_value(const Line& line, const Vocabulary& vocabulary) {
  return listed_value(line, vocabulary) ||
         std::ranges::any_of(assignments_in(line, vocabulary).assignments,
                             [&](const Assignment& each) { return vocabulary.knows(each.name); });
}

ScannedLines scan_for_assignments(std::span<const Line> lines, const Vocabulary& vocabulary) {
  return Scanner(lines, vocabulary).run();
}

}  // namespace cylperm
