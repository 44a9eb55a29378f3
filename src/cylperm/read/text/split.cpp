#include "cylperm/read/text/split.hpp"

#include "cylperm/numeric/limits.hpp"

namespace cylperm {
namespace {

class Splitter {
 public:
  Splitter(std::string_view text, char delimiter, Brackets brackets)
      : text_(text), delimiter_(delimiter), brackets_(brackets) {}

  SplitLine split() {
    do {
      skip_padding();
      if (delimiter_ == blank_delimiter && at_line_end()) break;
      std::string entry = peek() == '"' ? quoted() : std::string();
      entry += unquoted();
      // One entry past the limit shows that it was passed.
      if (std::ssize(record_.entries) <= limits::table_columns) {
        record_.entries.emplace_back(trimmed(entry));
      }
    } while (take_delimiter());
    record_.length = std::min(position_ + 1, text_.size());
    return std::move(record_);
  }

 private:
  char peek() const { return position_ < text_.size() ? text_[position_] : '\n'; }
  bool at_line_end() const { return peek() == '\n'; }
  bool at_delimiter() const {
    return peek() == delimiter_ || (delimiter_ == blank_delimiter && peek() == '\t');
  }

  bool take_delimiter() {
    if (!at_delimiter()) return false;
    ++position_;
    return true;
  }

  void skip_padding() {
    while (peek() == ' ' || (peek() == '\t' && delimiter_ != '\t')) ++position_;
  }

  std::string quoted() {
    std::string entry;
    for (++position_; position_ < text_.size(); ++position_) {
      if (text_[position_] == '"') {
        ++position_;
        if (peek() != '"') return entry;
      }
      entry += text_[position_];
    }
    record_.open_quote = true;
    return entry;
  }

  /// A bracket that is not closed soon after, on its line, is just a character.
  bool opens_closed_bracket() const {
    if (peek() != '(' && peek() != '[') return false;
    const std::string_view ahead = text_.substr(position_, limits::expression_length);
    const std::size_t end = ahead.find_first_of(peek() == '(' ? ")\n" : "]\n");
    return end != std::string_view::npos && ahead[end] != '\n';
  }

  std::string_view unquoted() {
    const std::size_t start = position_;
    for (long depth = 0; !at_line_end() && (depth > 0 || !at_delimiter()); ++position_) {
      if (brackets_ == Brackets::protect && opens_closed_bracket()) ++depth;
      if (depth > 0 && (peek() == ')' || peek() == ']')) --depth;
    }
    return text_.substr(start, position_ - start);
  }

  std::string_view text_;
  char delimiter_;
  Brackets brackets_;
  std::size_t position_ = 0;
  SplitLine record_;
};

}  // namespace

SplitLine split_line(std::string_view text, char delimiter, Brackets brackets) {
  return Splitter(text, delimiter, brackets).split();
}

std::string_view trimmed(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view space : {" ", "\t", "\n", "\u00A0", "\u202F", "\u200B"}) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

}  // namespace cylperm
