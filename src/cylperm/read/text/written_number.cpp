#include "cylperm/read/text/written_number.hpp"

#include "cylperm/numeric/errors.hpp"

namespace cylperm {
namespace {

void negate(LiteralParts& parts) {
  for (std::optional<WrittenDecimal>* part : {&parts.re, &parts.im}) {
    if (!*part) continue;
    std::string& text = (*part)->text;
    text = text.starts_with('-') ? text.substr(1) : std::string("-").append(text);
  }
}

}  // namespace

WrittenDecimal describe_decimal(const std::string& literal) {
  const std::size_t exponent_at = literal.find('e');
  std::string digits = literal.substr(0, exponent_at);
  long last_place =
      exponent_at == std::string::npos ? 0 : std::stol(literal.substr(exponent_at + 1));
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    last_place -= static_cast<long>(digits.size() - point);
  }
  digits.erase(0, digits.find_first_not_of("-0"));
  return {literal, std::ssize(digits), last_place};
}

LiteralParts literal_parts(const Expression& number) {
  if (!number.is_literal() || number.is_infinite()) return {};
  using Operation = Expression::Operation;
  std::vector<LiteralParts> stack;
  for (const auto& [operation, text] : number.steps()) {
    if (operation == Operation::real_literal) stack.push_back({describe_decimal(text), {}});
    if (operation == Operation::imaginary_literal) stack.push_back({{}, describe_decimal(text)});
    if (operation == Operation::negate || operation == Operation::subtract) negate(stack.back());
    if (operation == Operation::add || operation == Operation::subtract) {
      const LiteralParts right = std::move(stack.back());
      stack.pop_back();
      if (right.re) stack.back().re = right.re;
      if (right.im) stack.back().im = right.im;
    }
  }
  return stack.back();
}

std::optional<Expression> try_expression(const std::string& text) {
  try {
    return Expression(text);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::string plain_text(const Expression& number) {
  if (number.is_infinite()) return "inf";
  const auto [re, im] = literal_parts(number);
  if (!re && !im) return number.text();
  if (!im || im->significant_digits == 0) return re ? re->text : "0";
  if (!re) return im->text + "i";
  return re->text + (im->text.starts_with('-') ? "" : "+") + im->text + "i";
}

}  // namespace cylperm
