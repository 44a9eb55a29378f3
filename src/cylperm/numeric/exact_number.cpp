#include "cylperm/numeric/exact_number.hpp"

#include "cylperm/numeric/limits.hpp"
#include "cylperm/numeric/scalar.hpp"

namespace cylperm {
namespace {

/// Thrown where a value leaves the numbers that are held exactly.
struct Inexact {};

void require(bool condition) {
  if (!condition) throw Inexact();
}

ExactNumber from_rational(const Rational& x) { return {{{x}, {}}}; }

/// Moves whole twelfths of a turn from the angle into the coefficient.
ExactNumber normalised(ExactNumber z) {
  if (z.is_zero()) return {};
  Integer twelfths;
  mpz_fdiv_q(raw(twelfths), raw(Integer(6 * numerator(z.angle))),
             raw(Integer(denominator(z.angle))));
  z.angle -= Rational(twelfths) / 6;
  const Complex<Surd> twelfth_turn{{0, Rational(1) / 2}, {Rational(1) / 2}};
  for (auto count = mpz_fdiv_ui(raw(twelfths), 12); count > 0; --count) {
    z.coefficient = z.coefficient * twelfth_turn;
  }
  return z;
}

ExactNumber negated(const ExactNumber& z) { return {-z.coefficient, z.pi_power, z.angle}; }

ExactNumber sum_of(const ExactNumber& a, const ExactNumber& b) {
  if (a.is_zero() || b.is_zero()) return a.is_zero() ? b : a;
  require(a.pi_power == b.pi_power && a.angle == b.angle);
  return normalised({a.coefficient + b.coefficient, a.pi_power, a.angle});
}

ExactNumber product_of(const ExactNumber& a, const ExactNumber& b) {
  return normalised({a.coefficient * b.coefficient, a.pi_power + b.pi_power, a.angle + b.angle});
}

ExactNumber quotient_of(const ExactNumber& a, const ExactNumber& b) {
  require(!b.is_zero());
  return a / b;
}

Rational as_rational(const ExactNumber& z) {
  require(z.pi_power == 0 && z.angle == 0 && z.coefficient.im == Surd() &&
          z.coefficient.re.root == 0);
  return z.coefficient.re.rational;
}

ExactNumber root_of(const Rational& x) {
  for (const int under_root : {1, 3}) {
    const Integer square = abs(numerator(x)) * denominator(x) * under_root;
    if (mpz_perfect_square_p(raw(square)) == 0) continue;
    const Rational factor = Rational(Integer(sqrt(square))) / (denominator(x) * under_root);
    const Surd root = under_root == 1 ? Surd{factor} : Surd{0, factor};
    return {x < 0 ? Complex<Surd>{{}, root} : Complex<Surd>{root, {}}};
  }
  throw Inexact();
}

/// exp(ix).
ExactNumber turned_by(const ExactNumber& x) {
  return normalised({{{1}, {}}, 0, as_rational(x / ExactNumber{{{1}, {}}, 1})});
}

ExactNumber exact_call(const std::string& function, const ExactNumber& z) {
  const auto& [coefficient, pi_power, angle] = z;
  if (function == "sqrt") return root_of(as_rational(z));
  if (function == "exp") return turned_by({-times_i(coefficient), pi_power, angle});
  if (function == "conj") return normalised({conj(coefficient), pi_power, -angle});
  if (function == "abs") {
    return normalised({root_of(as_rational({{norm(coefficient), {}}})).coefficient, pi_power});
  }
  if (function == "real" || function == "imag") {
    require(angle == 0);
    return normalised({{function == "real" ? coefficient.re : coefficient.im, {}}, pi_power});
  }
  require(function != "log");
  const ExactNumber turn = turned_by(z);
  if (function == "cos") return exact_call("real", turn);
  const ExactNumber sine = exact_call("imag", turn);
  return function == "sin" ? sine : quotient_of(sine, exact_call("real", turn));
}

Rational rational_of(const std::string& literal) {
  const std::size_t exponent_at = literal.find('e');
  std::string digits = literal.substr(0, exponent_at);
  long exponent = exponent_at == std::string::npos ? 0 : std::stol(literal.substr(exponent_at + 1));
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  require(std::abs(exponent) <= limits::decimal_exponent + limits::expression_length);
  Integer mantissa;
  mpz_set_str(raw(mantissa), digits.c_str(), 10);
  const Rational scale(pow(Integer(10), static_cast<unsigned>(std::abs(exponent))));
  return exponent < 0 ? Rational(mantissa) / scale : Rational(mantissa) * scale;
}

class ExactEvaluator {
 public:
  ExactNumber run(const Expression& expression) {
    for (const Expression::Step& step : expression.steps()) {
      stack_.push_back(charged(value_of(step)));
    }
    return pop();
  }

 private:
  /// Counts the number's length against the budget.
  ExactNumber charged(ExactNumber z) {
    const auto& [re, im] = z.coefficient;
    for (const Rational* part :
         {&re.rational, &re.root, &im.rational, &im.root, &std::as_const(z.angle)}) {
      const mpq_srcptr number = part->backend().data();
      bits_left_ -= static_cast<long>(mpz_sizeinbase(mpq_numref(number), 2) +
                                      mpz_sizeinbase(mpq_denref(number), 2));
    }
    require(bits_left_ > 0 && std::abs(z.pi_power) <= limits::decimal_exponent);
    return z;
  }

  ExactNumber pop() {
    ExactNumber top = std::move(stack_.back());
    stack_.pop_back();
    return top;
  }

  ExactNumber raised(ExactNumber base, const Rational& exponent) {
    if (denominator(exponent) == 2) base = root_of(as_rational(base));
    require(denominator(exponent) <= 2 && abs(numerator(exponent)) < 1'000'000);
    ExactNumber result = from_rational(1);
    for (auto rest = static_cast<long>(abs(numerator(exponent))); rest > 0; rest /= 2) {
      if (rest % 2 != 0) result = charged(product_of(result, base));
      if (rest > 1) base = charged(product_of(base, base));
    }
    return exponent < 0 ? quotient_of(from_rational(1), result) : result;
  }

  ExactNumber value_of(const Expression::Step& step) {
    using Operation = Expression::Operation;
    const auto& [operation, text] = step;
    if (operation == Operation::real_literal) return from_rational(rational_of(text));
    if (operation == Operation::imaginary_literal) return {{{}, {rational_of(text)}}};
    if (operation == Operation::pi) return {{{1}, {}}, 1};
    if (operation == Operation::function) return exact_call(text, pop());
    if (operation == Operation::negate) return negated(pop());
    require(operation != Operation::infinity && operation != Operation::variable);

    const ExactNumber right = pop();
    const ExactNumber left = pop();
    if (operation == Operation::add) return sum_of(left, right);
    if (operation == Operation::subtract) return sum_of(left, negated(right));
    if (operation == Operation::multiply) return product_of(left, right);
    return operation == Operation::divide ? quotient_of(left, right)
                                          : raised(left, as_rational(right));
  }

  std::vector<ExactNumber> stack_;
  Bits bits_left_ = 1'000'000;
};

Interval enclose_rational(const Rational& x) {
  Interval enclosure;
  mpfi_set_q(raw(enclosure), x.backend().data());
  return enclosure;
}

Interval enclose_surd(const Surd& x) {
  const Interval root = enclose_rational(x.root) * sqrt(Interval(3));
  if (x.rational * x.root >= 0) return enclose_rational(x.rational) + root;
  // The terms would cancel.
  return enclose_rational(x.rational * x.rational - 3 * x.root * x.root) /
         (enclose_rational(x.rational) - root);
}

}  // namespace

std::optional<ExactNumber> exact_value(const Expression& expression) {
  try {
    return ExactEvaluator().run(expression);
  } catch (const Inexact&) {
    return std::nullopt;
  }
}

ExactNumber operator/(const ExactNumber& dividend, const ExactNumber& divisor) {
  return normalised({dividend.coefficient / divisor.coefficient,
                     dividend.pi_power - divisor.pi_power, dividend.angle - divisor.angle});
}

Box enclose(const ExactNumber& number) {
  const auto& [coefficient, pi_power, angle] = number;
  Interval factor = 1;
  for (long power = 0; power < std::abs(pi_power); ++power) factor *= pi<Interval>();
  return (pi_power < 0 ? 1 / factor : factor) *
         Box{enclose_surd(coefficient.re), enclose_surd(coefficient.im)} *
         exp(Box{{}, pi<Interval>() * enclose_rational(angle)});
}

}  // namespace cylperm
