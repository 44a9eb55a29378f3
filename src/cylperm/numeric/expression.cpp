#include "cylperm/numeric/expression.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <initializer_list>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/numeric/text.hpp"

namespace cylperm {
namespace {

using Operation = Expression::Operation;
using Words = std::initializer_list<std::string_view>;

constexpr std::array<std::string_view, 10> function_names = {"sqrt", "exp", "log",  "sin",  "cos",
                                                             "tan",  "abs", "real", "imag", "conj"};
constexpr std::string_view allowed_forms =
    "write a number such as 0.7, 1/3, 2e-7, 30-0.3i or exp(3*pi*i/8)";

bool is_name_part(char c) { return is_letter(c) || is_digit(c) || c == '_'; }
bool is_imaginary_unit(std::string_view word) { return is_one_of(word, {"i", "j", "im"}); }

/// Recursive descent over
///   sum = product {(+|-) product}     product = signed {(*|/) signed | I [^ signed]}
///   signed = (+|-) signed | atom [^ signed]
///   atom = literal | name | function bracket | bracket     bracket = ( sum [, sum] )
class ExpressionParser {
 public:
  ExpressionParser(std::string_view text, const std::vector<std::string>& variables)
      : text_(text), variables_(variables) {}

  std::vector<Expression::Step> parse(long longest = limits::expression_length) {
    if (std::ssize(text_) > longest) {
      fail(fmt::format("it is longer than the limit of {} characters", longest));
    }
    sum();
    if (position_ < text_.size()) fail_here();
    return std::move(steps_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(fmt::format("cannot read {}: {}", excerpt(text_), cause));
  }

  [[noreturn]] void fail_here() const {
    if (text_.empty()) fail(fmt::format("it is empty; {}", allowed_forms));
    if (position_ == text_.size()) fail(fmt::format("it ends too early; {}", allowed_forms));
    fail(fmt::format("unexpected {} at character {}; {}", excerpt(text_.substr(position_)),
                     position_ + 1, allowed_forms));
  }

  char peek(std::size_t ahead = 0) const {
    return position_ + ahead < text_.size() ? text_[position_ + ahead] : '\0';
  }

  bool take_adjacent(Words tokens) {
    const auto* found = std::ranges::find_if(
        tokens, [&](std::string_view token) { return text_.substr(position_).starts_with(token); });
    if (found == tokens.end()) return false;
    position_ += found->size();
    return true;
  }

  void skip_spaces() {
    while (take_adjacent({" ", "\t", "\u00A0"})) {
    }
  }

  bool take(Words tokens) {
    skip_spaces();
    return take_adjacent(tokens);
  }

  bool take_adjacent_minus() { return take_adjacent({"-", "\u2212", "\u2013"}); }

  std::string_view take_while(bool (*accepts)(char)) {
    const std::size_t start = position_;
    while (accepts(peek())) ++position_;
    return text_.substr(start, position_ - start);
  }

  void emit(Operation operation, std::string text = {}) {
    if (std::ssize(steps_) >= limits::expression_operations) {
      fail(fmt::format("it passes the limit of {} operations", limits::expression_operations));
    }
    steps_.push_back({operation, std::move(text)});
  }

  void sum() {
    product();
    for (bool plus = take({"+"}); plus || take_adjacent_minus(); plus = take({"+"})) {
      product();
      emit(plus ? Operation::add : Operation::subtract);
    }
  }

  /// As in Mathematica's 2 I, which is a product: 2 I^2 is -2, and 1/2 I is half of i.
  bool unit_follows_number() {
    const std::size_t start = position_;
    const bool unit = is_imaginary_unit(lower_case(take_while(is_name_part)));
    position_ = start;
    return unit && start == after_number_;
  }

  void product() {
    const std::size_t start = steps_.size();
    signed_power();
    const auto multiplies = [&] { return take({"*"}) || unit_follows_number(); };
    for (bool times = multiplies(); times || take({"/"}); times = multiplies()) {
      signed_power();
      if (times && absorb_unit(start)) continue;
      emit(times ? Operation::multiply : Operation::divide);
    }
  }

  void signed_power() {
    if (++depth_ > limits::expression_depth) {
      fail(fmt::format("it nests deeper than the limit of {} levels", limits::expression_depth));
    }
    if (take({"+"})) {
      signed_power();
    } else if (take_adjacent_minus()) {
      signed_power();
      emit(Operation::negate);
    } else {
      atom();
      if (take({"^", "**"})) {
        signed_power();
        emit(Operation::power);
      }
    }
    --depth_;
  }

  void atom() {
    if (is_digit(peek()) || (peek() == '.' && is_digit(peek(1)))) {
      literal();
    } else if (is_letter(peek())) {
      name();
    } else if (take({"\u03C0"})) {
      emit(Operation::pi);
    } else if (take({"\u221E"})) {
      emit(Operation::infinity);
    } else {
      bracket();
    }
  }

  void bracket(std::string_view function = {}) {
    const bool square = take({"["});
    if (!square && !take({"("})) fail_here();
    sum();
    if (take({","})) {  // Fortran's and C++'s (re, im).
      if (!function.empty()) fail(fmt::format("{} takes one argument", function));
      const std::size_t start = steps_.size();
      sum();
      if (!make_imaginary(start)) fail("in a pair (re, im), im must be a plain real number");
      emit(Operation::add);
    }
    if (!take({square ? "]" : ")"})) fail_here();
  }

  /// The exponent after e, Fortran's d or Mathematica's *^, as "e-7"; empty if there is none.
  std::string exponent() {
    const std::size_t start = position_;
    if (!take_adjacent({"e", "E", "d", "D", "*^"})) return {};
    const bool negative = !take_adjacent({"+"}) && take_adjacent_minus();
    std::string_view digits = take_while(is_digit);
    if (digits.empty()) {
      position_ = start;
      return {};
    }
    digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size() - 1));
    if (digits.size() > 6) {
      fail(fmt::format("its exponent passes the limit of ±{}", limits::decimal_exponent));
    }
    return (negative ? "e-" : "e") + std::string(digits);
  }

  void literal() {
    std::string digits(take_while(is_digit));
    if (take_adjacent({"."})) digits += "." + std::string(take_while(is_digit));
    digits += exponent();

    const std::size_t end = position_;
    const std::string_view unit = take_while(is_letter);
    if (unit != "I" && is_imaginary_unit(lower_case(unit))) {
      // Julia raises only the unit, and the others the whole number.
      if (unit.size() > 1 && take({"^", "**"})) fail("a power after im is ambiguous; add brackets");
      emit(Operation::imaginary_literal, digits);
    } else {
      position_ = end;
      skip_spaces();
      after_number_ = position_;
      emit(Operation::real_literal, digits);
    }
  }

  /// Turns the steps from `start` on into i times themselves, if they are a signed real literal.
  bool make_imaginary(std::size_t start) {
    const bool only_signs = std::all_of(
        steps_.begin() + static_cast<long>(start) + 1, steps_.end(),
        [](const Expression::Step& step) { return step.operation == Operation::negate; });
    if (steps_[start].operation != Operation::real_literal || !only_signs) return false;
    steps_[start].operation = Operation::imaginary_literal;
    return true;
  }

  /// Rewrites a product such as Mathematica's -1.5*I as the literal that it is.
  bool absorb_unit(std::size_t start) {
    const Expression::Step last = steps_.back();
    if (last.operation != Operation::imaginary_literal || last.text != "1") return false;
    steps_.pop_back();
    if (make_imaginary(start)) return true;
    steps_.push_back(last);
    return false;
  }

  void name() {
    const std::string_view word = take_while(is_name_part);
    const std::string lower = lower_case(word);
    if (std::ranges::count(variables_, word) > 0) {
      emit(Operation::variable, std::string(word));
    } else if (is_imaginary_unit(lower)) {
      emit(Operation::imaginary_literal, "1");
    } else if (lower == "pi") {
      emit(Operation::pi);
    } else if (is_one_of(lower, {"inf", "infinity"})) {
      emit(Operation::infinity);
    } else if (std::ranges::count(function_names, lower) > 0) {
      bracket(lower);
      emit(Operation::function, lower);
    } else {
      fail(fmt::format("unknown name {}; {}", excerpt(word), allowed_forms));
    }
  }

  std::string_view text_;
  const std::vector<std::string>& variables_;
  std::size_t position_ = 0;
  /// Where the last real literal ended, with the spaces after it.
  std::size_t after_number_ = std::string_view::npos;
  long depth_ = 0;
  std::vector<Expression::Step> steps_;
};

long count_of(const std::vector<Expression::Step>& steps, Operation operation) {
  return std::ranges::count(steps, operation, &Expression::Step::operation);
}

}  // namespace

Expression::Expression(std::string_view text, const std::vector<std::string>& variables)
    : parsed_(std::make_shared<Parsed>(
          Parsed{std::string(text), ExpressionParser(text, variables).parse()})) {
  if (is_infinite() && !is_literal()) {
    throw InputError(fmt::format("cannot read {}: inf must stand alone", excerpt(text)));
  }
}

Expression::Expression(const char* text)
    : Expression(text != nullptr ? text : throw InputError("an input is a null pointer"), {}) {}

Expression::Expression(const ExactText& exact)
    : parsed_(std::make_shared<Parsed>(
          Parsed{exact.text, ExpressionParser(exact.text, {}).parse(std::ssize(exact.text))})) {}

bool Expression::is_infinite() const { return count_of(steps(), Operation::infinity) > 0; }

bool Expression::is_literal() const {
  const auto count = [&](Operation operation) { return count_of(steps(), operation); };
  const long real_parts = count(Operation::real_literal) + count(Operation::infinity);
  const long imaginary_parts = count(Operation::imaginary_literal);
  const long signs = count(Operation::negate) + count(Operation::add) + count(Operation::subtract);
  return real_parts <= 1 && imaginary_parts <= 1 &&
         real_parts + imaginary_parts + signs == std::ssize(steps());
}

}  // namespace cylperm
