#include "cylperm/check/verdict/series_reference.hpp"

#include <fmt/format.h>

#include <set>

#include "cylperm/series/series.hpp"

namespace cylperm {
namespace {

/// The series, the powers of h and α, and the factors such as "S2^3".
using TermKey = std::tuple<std::string, long, long, std::set<std::string>>;

TermKey key_of(const Case& given) {
  std::set<std::string> factors;
  std::string_view rest = given.has("sums") ? *find(given.inputs(), "sums") : std::string_view();
  while (!rest.empty()) {
    const std::size_t end = std::min(rest.find('*'), rest.size());
    factors.emplace(rest.substr(0, end));
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  return {given.has("series") ? *find(given.inputs(), "series") : "", given.count("h_power"),
          given.count("alpha_power"), factors};
}

void add(std::map<TermKey, Value>& terms, const std::string& series, const SeriesTerm& term) {
  std::set<std::string> factors;
  for (const auto& [k, power] : term.sum_powers) factors.insert(fmt::format("S{}^{}", k, power));
  terms[{series, term.h_power, term.alpha_power, factors}] = {term.coefficient, "0", "0"};
}

void add(std::map<TermKey, Value>& terms, const std::string& series, const NumericTerm& term) {
  terms[{series, term.h_power, term.alpha_power, {}}] = term.value;
}

template <class Term>
std::map<TermKey, Value> terms_of(const Series<Term>& series) {
  std::map<TermKey, Value> terms;
  for (const Term& term : series.lambda) add(terms, "lambda", term);
  for (const Term& term : series.mu) add(terms, "mu", term);
  return terms;
}

}  // namespace

std::vector<NamedValues> series_terms(const std::vector<Question>& questions,
                                      const Settings& settings) {
  long order = 0;
  for (const Question& question : questions) {
    order = std::max(order, question.given.count("h_power"));
  }
  const bool exact = std::ranges::count(questions.front().names, "coefficient") > 0;
  const auto terms =
      exact ? terms_of(exact_series(order))
            : terms_of(numeric_series(questions.front().given.lattice(), order, settings));

  std::vector<NamedValues> values;
  for (const Question& question : questions) {
    const auto term = terms.find(key_of(question.given));
    values.push_back({{exact ? "coefficient" : "value",
                       term == terms.end() ? Value{"0", "0", "0"} : term->second}});
  }
  return values;
}

}  // namespace cylperm
