#include "cylperm/read/text/printed_numbers.hpp"

#include <algorithm>

#include "cylperm/numeric/text.hpp"
#include "cylperm/read/text/console_text.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/split.hpp"

namespace cylperm {
namespace {

bool is_number(const std::string& word) {
  if (word.size() > 1 && is_not_a_number(word)) {
    return word.find_first_not_of("#-") != std::string::npos && !word.starts_with('#');
  }
  // What starts as a number and cannot be read must fail, not vanish.
  return starts_with_number(word);
}

/// Whether the bracket at the front of the text holds a pair (re, im).
bool opens_pair(std::string_view text) {
  const std::string_view inside = text.substr(1, text.find(')') - 1);
  return text.find(')') != std::string_view::npos && std::ranges::count(inside, ',') == 1 &&
         inside.find_first_of("(=:") == std::string_view::npos &&
         is_numberlike(trimmed(inside.substr(0, inside.find(',')))) &&
         is_numberlike(trimmed(inside.substr(inside.find(',') + 1)));
}

Entries tokens_in(std::string_view line) {
  Entries words(1);
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] == '(' && opens_pair(line.substr(at))) {
      const std::size_t end = line.find(')', at);
      words.insert(words.end(), {std::string(line.substr(at, end + 1 - at)), ""});
      at = end;
    } else if (std::string_view(" \t\r,;=:()[]{}|\"'").find(line[at]) != std::string_view::npos) {
      words.emplace_back();
    } else {
      words.back() += line[at];
    }
  }
  std::erase(words, "");
  // A dash between real numbers is punctuation.
  const bool complex = std::ranges::any_of(words, [](const std::string& word) {
    return starts_with_number(word) &&
           (word.ends_with("im") ||
            std::string_view("ijI").find(word.back()) != std::string_view::npos);
  });
  if (!complex) {
    std::erase_if(words, [](const std::string& word) { return is_one_of(word, {"+", "-"}); });
  }
  return join_parts_of_numbers(words);
}

}  // namespace

std::vector<std::string> last_numbers(std::string_view output, std::size_t count) {
  const std::string plain = without_display_marks(output);
  output = plain;
  std::vector<std::string> numbers;
  while (!output.empty() && numbers.size() < count) {
    const std::size_t start = output.rfind('\n') + 1;
    const Entries words = tokens_in(output.substr(start));
    for (auto word = words.rbegin(); word != words.rend() && numbers.size() < count; ++word) {
      // A full stop may end the sentence.
      const bool stop = word->ends_with('.') && std::ranges::count(*word, '.') > 1;
      if (is_number(*word)) numbers.push_back(word->substr(0, word->size() - (stop ? 1 : 0)));
    }
    output = output.substr(0, std::max(start, std::size_t{1}) - 1);
  }
  std::ranges::reverse(numbers);
  return numbers;
}

}  // namespace cylperm
