#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace cylperm {

/// An exact complex number, kept as the formula that defines it: "0.7", "1/3", "30-0.3i",
/// "exp(3*pi*i/8)", "inf". docs/conventions.md gives the grammar.
class Expression {
 public:
  enum class Operation {
    real_literal,
    imaginary_literal,
    infinity,
    pi,
    variable,
    function,
    negate,
    add,
    subtract,
    multiply,
    divide,
    power
  };
  /// One step of the formula in postfix order. `text` is a literal's digits, or a name.
  struct Step {
    Operation operation;
    std::string text;
  };

  /// Throws InputError if `text` is unreadable. It may use the names in `variables`.
  explicit Expression(std::string_view text, const std::vector<std::string>& variables);
  // Implicit, so that a number can be written as a string wherever one is expected.
  Expression(const std::string& text) : Expression(text, {}) {}  // NOLINT(*-explicit-constructor)
  Expression(const char* text) : Expression(text, {}) {}         // NOLINT(*-explicit-constructor)

  const std::string& text() const { return parsed_->text; }
  const std::vector<Step>& steps() const { return parsed_->steps; }
  bool is_infinite() const;
  /// Whether this is a plain decimal number, such as "-8+0.25i", rather than a formula.
  bool is_literal() const;

 private:
  struct Parsed {
    std::string text;
    std::vector<Step> steps;
  };
  std::shared_ptr<const Parsed> parsed_;
};

}  // namespace cylperm
