#include "cylperm/numeric/evaluate.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/exact_number.hpp"

namespace cylperm {
namespace {

/// An operation has no value on its operand's box. More precision may cure that.
class Undefined : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

[[noreturn]] void throw_out_of_range() {
  throw InputError(
      fmt::format("it passes the limit on sizes, 1e-{0} to 1e{0}", limits::decimal_exponent));
}

Box in_range(Box z) {
  const double size = magnitude(z).log10();
  const double limit = limits::decimal_exponent + 1e-6;
  if (contains_zero(z)) {
    if (size > limit) throw Undefined("its parts cancel too finely to fix its size");
  } else if (!(std::abs(size) <= limit)) {
    throw_out_of_range();
  }
  return z;
}

Box quotient(const Box& a, const Box& b) {
  if (contains_zero(b)) throw Undefined("it divides by zero, or by what cannot be told from zero");
  return exactly_zero(b.im) ? a / b.re : a / b;
}

Box exponential(const Box& z) {
  if (Bound(1e3) < width(z) && !accurate_to(z, 8)) {
    throw Undefined("an exponent or angle cancels too finely to find its value");
  }
  // Checked first: MPFR would work for minutes on exp(1e9999 i).
  if (Bound(1e6) < magnitude(z)) throw InputError("an exponent or angle passes the limit of 1e6");
  return exp(z);
}

/// The principal value.
Box logarithm(const Box& z) {
  if (contains_zero(z)) throw Undefined("it takes the logarithm of zero");
  const Interval log_modulus = log(norm(z)) / 2;
  if (exactly_zero(z.im)) {
    return {log_modulus, certainly_positive(z.re) ? Interval() : pi<Interval>()};
  }
  if (certainly_positive(z.re)) return {log_modulus, atan(z.im / z.re)};
  if (contains_zero(z.im)) throw Undefined("it takes a root or logarithm on the branch cut");
  const Interval quarter_turn = pi<Interval>() / (certainly_positive(z.im) ? 2 : -2);
  return {log_modulus, quarter_turn - atan(z.re / z.im)};
}

Box square_root(const Box& z) {
  if (contains_zero(z)) return widened(Box(), sqrt(magnitude(z)));
  if (!exactly_zero(z.im)) return exp(logarithm(z) / 2);
  return certainly_positive(z.re) ? Box{sqrt(z.re), {}} : Box{{}, sqrt(-z.re)};
}

std::optional<long> exact_integer(const Box& z) {
  mpfr_srcptr end = lower_end(z.re);
  if (!exactly_zero(z.im) || !width(z.re).is_zero() || mpfr_integer_p(end) == 0 ||
      mpfr_fits_sint_p(end, MPFR_RNDN) == 0) {
    return std::nullopt;
  }
  return mpfr_get_si(end, MPFR_RNDN);
}

Box power(Box base, const Box& exponent) {
  const std::optional<long> whole = exact_integer(exponent);
  if (!whole) {
    if (exactly_zero(base) && certainly_positive(exponent.re)) return base;
    return exponential(exponent * logarithm(base));
  }
  Box result{1, 0};
  for (long rest = std::abs(*whole); rest > 0; rest /= 2) {
    if (rest % 2 != 0) result = in_range(result * base);
    if (rest > 1) base = in_range(base * base);
  }
  return *whole < 0 ? quotient({1, 0}, result) : result;
}

Box call(const std::string& function, const Box& z) {
  if (function == "sqrt") return square_root(z);
  if (function == "exp") return exponential(z);
  if (function == "log") return logarithm(z);
  if (function == "abs") return {abs(z), {}};
  if (function == "real") return {z.re, {}};
  if (function == "imag") return {z.im, {}};
  if (function == "conj") return conj(z);

  const Box forward = exponential(times_i(z));
  Box cosine{forward.re, {}};
  Box sine{forward.im, {}};
  if (!exactly_zero(z.im)) {
    const Box backward = exponential(-times_i(z));
    cosine = (forward + backward) / 2;
    sine = times_i(backward - forward) / 2;
  }
  if (function == "cos") return cosine;
  return function == "sin" ? sine : quotient(sine, cosine);
}

Box run_steps(const Expression& expression, const Variables& variables) {
  std::vector<Box> stack;
  stack.reserve(4);
  const auto pop = [&] {
    Box top = std::move(stack.back());
    stack.pop_back();
    return top;
  };
  const auto run = [&](const Expression::Step& step) -> Box {
    using enum Expression::Operation;
    switch (step.operation) {
      case real_literal:
        return {enclose_decimal(step.text), {}};
      case imaginary_literal:
        return {{}, enclose_decimal(step.text)};
      case infinity:
        throw InputError("it must be finite here");
      case pi:
        return {cylperm::pi<Interval>(), {}};
      case variable:
        return variables.at(step.text);
      case function:
        return call(step.text, pop());
      case negate:
        return -pop();
      default:
        break;
    }
    const Box right = pop();
    const Box left = pop();
    if (step.operation == add) return left + right;
    if (step.operation == subtract) return left - right;
    if (step.operation == multiply) return left * right;
    return step.operation == divide ? quotient(left, right) : cylperm::power(left, right);
  };
  for (const Expression::Step& step : expression.steps()) stack.push_back(in_range(run(step)));
  return pop();
}

bool is_undecided(const Interval& x) { return contains_zero(x) && !exactly_zero(x); }

/// Empty unless the enclosure is accurate to `bits`, or this is the last try.
std::optional<Box> try_to_enclose(const Expression& expression, Bits bits, bool last) {
  std::optional<Box> value;
  std::string cause = "its parts cancel too finely to find its value";
  try {
    value = run_steps(expression, {});
    if (accurate_to(*value, bits) && !is_undecided(value->re) && !is_undecided(value->im)) {
      return value;
    }
  } catch (const Undefined& undefined) {
    cause = undefined.what();
  }
  if (const auto exact = exact_value(expression)) value = in_range(enclose(*exact));
  if (value && accurate_to(*value, bits)) return value;
  if (!last) return std::nullopt;
  if (value && width(*value) < Bound::power_of_two(-bits - limits::decision_bits / 2)) return value;
  throw InputError(cause);
}

}  // namespace

Box enclose(const Expression& expression, const Variables& variables) {
  const Bits bits = working_bits<Interval>();
  try {
    if (variables.empty()) {
      return decide([&](bool last) { return try_to_enclose(expression, bits, last); });
    }
    // More precision cannot narrow what depends on given boxes.
    const PrecisionScope scope(bits + 8);
    return run_steps(expression, variables);
  } catch (const Undefined& undefined) {
    throw InputError(
        fmt::format("cannot use {}: {}", excerpt(expression.text()), undefined.what()));
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot use {}: {}", excerpt(expression.text()), error.what()));
  }
}

}  // namespace cylperm
