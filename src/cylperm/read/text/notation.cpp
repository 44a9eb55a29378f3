#include "cylperm/read/text/notation.hpp"

#include <array>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/text.hpp"

namespace cylperm {
namespace {

class Rewriter {
 public:
  explicit Rewriter(std::string_view entry) : entry_(entry), rest_(entry) {}

  std::string run() {
    while (!rest_.empty()) {
      const bool after_name =
          !text_.empty() && (is_letter(text_.back()) || text_.back() == '^' || text_.back() == '/');
      const std::string_view mantissa = take_while("0123456789.");
      text_ += mantissa;
      if (mantissa.empty()) {
        text_ += rest_.front();
        rest_.remove_prefix(1);
      } else if (!after_name && !is_exponent_sign(text_.size() - mantissa.size())) {
        rewrite_after(mantissa);
      }
    }
    return std::move(text_);
  }

 private:
  /// Whether what stands before `at` is the sign of an exponent, so that no mantissa starts there.
  bool is_exponent_sign(std::size_t at) const {
    return at > 2 && (text_[at - 1] == '-' || text_[at - 1] == '+') &&
           std::string_view("eEdD^").find(text_[at - 2]) != std::string_view::npos;
  }

  std::string_view take_while(std::string_view characters) {
    const std::string_view taken = rest_.substr(0, rest_.find_first_not_of(characters));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  bool take(std::initializer_list<std::string_view> tokens) {
    const auto* found = std::ranges::find_if(
        tokens, [&](std::string_view token) { return rest_.starts_with(token); });
    if (found != tokens.end()) rest_.remove_prefix(found->size());
    return found != tokens.end();
  }

  /// A signed whole number; empty if there is none.
  std::string take_exponent() {
    const std::string sign = take({"-", "\u2212", "\u207B"}) ? "-" : "";
    if (sign.empty()) take({"+", "\u207A"});
    std::string digits(take_while("0123456789"));
    constexpr std::array<std::string_view, 10> raised{"⁰", "¹", "²", "³", "⁴",
                                                      "⁵", "⁶", "⁷", "⁸", "⁹"};
    for (std::size_t digit = 0; digit < raised.size(); ++digit) {
      if (!take({raised[digit]})) continue;
      digits += static_cast<char>('0' + digit);
      digit = -1;
    }
    return digits.empty() || rest_.starts_with('.') || rest_.starts_with('^') ? "" : sign + digits;
  }

  /// After " E" as in PARI, "q" as in Fortran, "f" as in Julia, or a power of ten.
  std::string take_marked_exponent() {
    const bool spaced = !take_while(" ").empty();
    if (spaced ? take({"E", "e"}) : take({"q", "Q", "f"})) return take_exponent();
    if (!take({"*", "x", "\u00D7", "\u00B7", "\u22C5"})) return {};
    take_while(" ");
    if (!take({"10"}) || (!take({"^", "**"}) && (rest_.empty() || (rest_.front() & 0x80) == 0))) {
      return {};
    }
    const bool bracketed = take({"(", "{"});
    const std::string exponent = take_exponent();
    return bracketed && !take({")", "}"}) ? "" : exponent;
  }

  /// Fortran drops the letter from an exponent of three digits.
  std::string take_bare_exponent(std::string_view mantissa) {
    if (mantissa.find('.') == std::string_view::npos || rest_.find_first_of("+-") != 0) return {};
    const std::string_view start = rest_;
    std::string exponent = take_exponent();
    if (exponent.empty() || (!rest_.empty() && rest_.find_first_of(",)]") != 0)) return {};
    if (start.size() - rest_.size() == 4) return exponent;
    if (text_.find_first_not_of("+-0123456789.") == std::string::npos) {
      throw InputError(excerpt(entry_) +
                       " is ambiguous: it may be a sum, or a number with an exponent; write the "
                       "exponent with e");
    }
    return {};
  }

  void rewrite_after(std::string_view mantissa) {
    // Mathematica's mark of precision, and Fortran's of kind.
    if (!take_while("`").empty()) take_while("0123456789.");
    take({"_dp", "_wp", "_8"});

    const std::string_view start = rest_;
    std::string exponent = take_marked_exponent();
    if (exponent.empty()) {
      rest_ = start;
      exponent = take_bare_exponent(mantissa);
    }
    if (exponent.empty()) {
      rest_ = start;
    } else {
      text_ += "e" + exponent;
    }
  }

  std::string_view entry_;
  std::string_view rest_;
  std::string text_;
};

}  // namespace

std::string in_our_notation(std::string_view entry) {
  for (const std::string_view type :
       {"np.float64(", "np.float32(", "np.complex128(", "np.int64("}) {
    if (entry.starts_with(type) && entry.ends_with(')')) {
      entry = entry.substr(type.size(), entry.size() - type.size() - 1);
    }
  }
  return Rewriter(entry).run();
}

}  // namespace cylperm
