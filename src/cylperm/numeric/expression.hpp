#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "cylperm/numeric/complex.hpp"
#include "cylperm/numeric/detail/exact_text.hpp"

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
  // NOLINTBEGIN(*-explicit-constructor): any kind of number will do wherever one is expected.
  Expression(const std::string& text) : Expression(text, {}) {}
  Expression(const char* text);
  Expression(std::nullptr_t) = delete;

  /// Integers, floating-point numbers, and Boost's MPFR and GMP numbers, with their exact value:
  /// the double 0.1 is 0.1000000000000000055…. Throws InputError for a NaN.
  template <detail::ExactReal T>
  Expression(const T& x) : Expression(ExactText{detail::real_text(x)}) {}
  template <detail::ExactReal T>
  Expression(const std::complex<T>& z) : Expression(Complex<T>{z.real(), z.imag()}) {}
  template <detail::ExactReal T>
  Expression(const Complex<T>& z)
      : Expression(ExactText{
            detail::exact_complex_text(detail::real_text(z.re), detail::real_text(z.im))}) {}
  // NOLINTEND(*-explicit-constructor)

  const std::string& text() const { return parsed_->text; }
  const std::vector<Step>& steps() const { return parsed_->steps; }
  bool is_infinite() const;
  /// Whether this is a plain decimal number, such as "-8+0.25i", rather than a formula.
  bool is_literal() const;

 private:
  /// Our own text, which may be longer than a user's.
  struct ExactText {
    std::string text;
  };
  explicit Expression(const ExactText& exact);
  struct Parsed {
    std::string text;
    std::vector<Step> steps;
  };
  std::shared_ptr<const Parsed> parsed_;
};

}  // namespace cylperm
