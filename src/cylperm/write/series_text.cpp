#include "cylperm/write/series_text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace cylperm {
namespace {

/// A factor of a product, with the sign that joins it to the one before; empty for a power of 0.
std::string factor(const std::string& base, long power, Notation notation) {
  if (power == 0) return {};
  const bool latex = notation == Notation::latex;
  std::string joined = (latex ? " " : "*") + base;
  if (power == 1) return joined;
  return latex ? fmt::format("{}^{{{}}}", joined, power) : fmt::format("{}^{}", joined, power);
}

std::string alpha_factor(long power, Notation notation) {
  return factor(notation == Notation::latex ? "\\alpha" : "alpha", power, notation);
}

std::string format_term(const SeriesTerm& term, Notation notation) {
  std::string text = term.coefficient + alpha_factor(term.alpha_power, notation);
  for (const auto& [k, power] : term.sum_powers) {
    text += factor(notation == Notation::latex ? fmt::format("S_{{{}}}", k) : fmt::format("S{}", k),
                   power, notation);
  }
  return text;
}

std::string format_term(const NumericTerm& term, Notation notation) {
  std::string number = term.value.to_string();
  for (auto at = number.find('e'); notation == Notation::latex && at != std::string::npos;
       at = number.find('e')) {
    number.insert(std::min(number.find_first_not_of("0123456789", at + 2), number.size()), "}");
    number.replace(at, 1, " \\cdot 10^{");
  }
  return (term.value.im == "0" ? number : "(" + number + ")") +
         alpha_factor(term.alpha_power, notation);
}

void add_to_sum(std::string& sum, const std::string& term, std::string_view before_sign = " ") {
  const bool negative = term.starts_with('-');
  sum += sum.empty() ? term
                     : fmt::format("{}{} {}", before_sign, negative ? '-' : '+',
                                   term.substr(negative ? 1 : 0));
}

template <class Term>
std::string sum_of(const std::vector<Term>& terms, long h_power, Notation notation) {
  std::string sum;
  for (const Term& term : terms) {
    if (term.h_power == h_power) add_to_sum(sum, format_term(term, notation));
  }
  return sum.empty() ? "0" : sum;
}

template <class Term>
std::string format_one(const std::vector<Term>& terms, long order, Notation notation) {
  const bool latex = notation == Notation::latex;
  const std::string_view new_line = latex ? " \\\\\n  &" : "\n  ";
  std::string text = "1";
  for (long power = 2; power <= order; power += 2) {
    const auto count = std::ranges::count(terms, power, &Term::h_power);
    if (count == 0) continue;
    const std::string sum = sum_of(terms, power, notation);
    add_to_sum(text, (count > 1 ? "(" + sum + ")" : sum) + factor("h", power, notation), new_line);
  }
  add_to_sum(text, "O(" + factor("h", order / 2 * 2 + 2, notation).substr(1) + ")", new_line);
  return text;
}

template <class Term>
std::string format_both(const Series<Term>& series, long order, Notation notation) {
  const std::string lambda = format_one(series.lambda, order, notation);
  const std::string mu = format_one(series.mu, order, notation);
  if (notation == Notation::plain) return fmt::format("lambda = {}\n\nmu = {}\n", lambda, mu);
  return fmt::format("\\begin{{align*}}\n\\lambda &= {} \\\\\n\\mu &= {}\n\\end{{align*}}\n",
                     lambda, mu);
}

void add_coefficient(ResultRow& row, const SeriesTerm& term) {
  std::map<std::string, long> sums;
  for (const auto& [k, power] : term.sum_powers) sums[fmt::format("S{}", k)] = power;
  row.facts.insert(row.facts.end(), {{"sums", std::move(sums)}, {"coefficient", term.coefficient}});
}

void add_coefficient(ResultRow& row, const NumericTerm& term) {
  row.values = {{"value", term.value}};
}

template <class Term>
std::vector<ResultRow> rows_of(const Series<Term>& series) {
  std::vector<ResultRow> rows;
  for (const auto& [name, terms] : {std::pair{"lambda", &series.lambda}, {"mu", &series.mu}}) {
    for (const Term& term : *terms) {
      rows.push_back({{},
                      {{"series", std::string(name)},
                       {"h_power", term.h_power},
                       {"alpha_power", term.alpha_power}}});
      add_coefficient(rows.back(), term);
    }
  }
  return rows;
}

}  // namespace

std::vector<ResultRow> to_rows(const Series<SeriesTerm>& series) { return rows_of(series); }
std::vector<ResultRow> to_rows(const Series<NumericTerm>& series) { return rows_of(series); }

std::string format_coefficient(const std::vector<SeriesTerm>& terms, long h_power,
                               Notation notation) {
  return sum_of(terms, h_power, notation);
}

std::string format_series(const Series<SeriesTerm>& series, long order, Notation notation) {
  return format_both(series, order, notation);
}

std::string format_series(const Series<NumericTerm>& series, long order, Notation notation) {
  return format_both(series, order, notation);
}

}  // namespace cylperm
