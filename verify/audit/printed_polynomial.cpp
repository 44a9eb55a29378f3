#include "verify/audit/printed_polynomial.hpp"

#include <algorithm>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/expression.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/numeric/text.hpp"

namespace cylperm::audit {
namespace {

constexpr std::size_t most_terms = 1000;
constexpr long highest_power = 50;

[[noreturn]] void throw_no_polynomial() {
  throw InputError(
      "what is printed must be a small polynomial in alpha and S2, S3, ... with integer "
      "coefficients");
}

Polynomial product(const Polynomial& a, const Polynomial& b) {
  const auto too_long = [](const auto& term) {
    return std::ssize(term.first) > highest_power || msb(abs(term.second)) > 1000;
  };
  Polynomial result = a * b;
  if (result.terms().size() > most_terms || std::ranges::any_of(result.terms(), too_long)) {
    throw_no_polynomial();
  }
  return result;
}

Polynomial power(const Polynomial& base, const Polynomial& exponent) {
  Polynomial result(1);
  for (long count = 0; count <= highest_power; ++count, result = product(result, base)) {
    if (exponent == Polynomial(count)) return result;
  }
  throw_no_polynomial();
}

}  // namespace

Polynomial read_polynomial(const std::string& printed) {
  std::vector<std::string> names{"alpha"};
  for (long k = 2; k <= limits::exact_series_order / 2; ++k) {
    names.push_back("S" + std::to_string(k));
  }

  std::vector<Polynomial> stack;
  const auto pop = [&] {
    Polynomial top = std::move(stack.back());
    stack.pop_back();
    return top;
  };
  const auto run = [&](const Expression::Step& step) {
    using Operation = Expression::Operation;
    const auto& [operation, text] = step;
    if (operation == Operation::real_literal && std::ranges::all_of(text, is_digit)) {
      return Polynomial(
          Integer(text.substr(std::min(text.find_first_not_of('0'), text.size() - 1))));
    }
    if (operation == Operation::variable) {
      return Polynomial(1, {text == "alpha" ? Polynomial::alpha : std::stoi(text.substr(1))});
    }
    if (operation == Operation::negate) return Polynomial(-1) * pop();
    if (operation != Operation::add && operation != Operation::subtract &&
        operation != Operation::multiply && operation != Operation::power) {
      throw_no_polynomial();
    }
    const Polynomial right = pop();
    Polynomial left = pop();
    if (operation == Operation::multiply) return product(left, right);
    if (operation == Operation::power) return power(left, right);
    return left += Polynomial(operation == Operation::add ? 1 : -1) * right;
  };
  const Expression expression(printed, names);
  for (const Expression::Step& step : expression.steps()) stack.push_back(run(step));
  return pop();
}

}  // namespace cylperm::audit
