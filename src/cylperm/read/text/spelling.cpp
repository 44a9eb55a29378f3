#include "cylperm/read/text/spelling.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "cylperm/numeric/text.hpp"

namespace cylperm {

std::string squeezed(std::string_view heading) {
  using Spelling = std::pair<std::string_view, std::string_view>;
  static constexpr auto spellings = std::to_array<Spelling>(
      {{"varepsilon", "eps"}, {"epsilon", "eps"}, {"varphi", "phi"}, {"ε", "eps"},   {"ϵ", "eps"},
       {"τ", "tau"},          {"η", "eta"},       {"ψ", "psi"},      {"Ψ", "psi"},   {"σ", "sigma"},
       {"λ", "lambda"},       {"μ", "mu"},        {"\u00B5", "mu"},  {"κ", "kappa"}, {"φ", "phi"},
       {"ϕ", "phi"},          {"₀", "0"},         {"₁", "1"},        {"₂", "2"},     {"₃", "3"},
       {"\u00A0", ""}});
  const std::string lower = lower_case(heading);
  std::string result;
  for (std::string_view rest = lower; !rest.empty();) {
    const auto* spelling = std::ranges::find_if(spellings, [&](const Spelling& s) {
      return rest.front() == s.first.front() && rest.starts_with(s.first);
    });
    if (spelling != spellings.end()) {
      result += spelling->second;
      rest.remove_prefix(spelling->first.size());
      continue;
    }
    if (std::string_view(" \t\n_-.,:*^()[]{}$\\\"").find(rest.front()) == std::string_view::npos) {
      result += rest.front();
    }
    rest.remove_prefix(1);
  }
  return result;
}

std::vector<std::string> words_in(std::string_view text) {
  std::vector<std::string> words;
  std::size_t start = 0;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    const char c = at < text.size() ? text[at] : ' ';
    const bool mark = !is_letter(c) && !is_digit(c) && (c & 0x80) == 0;
    const bool capital =
        at > 0 && c >= 'A' && c <= 'Z' && text[at - 1] >= 'a' && text[at - 1] <= 'z';
    if (!mark && !capital) continue;
    if (at > start) words.push_back(squeezed(text.substr(start, at - start)));
    start = mark ? at + 1 : at;
  }
  return words;
}

long edit_distance(std::string_view a, std::string_view b) {
  std::vector table(a.size() + 1, std::vector<long>(b.size() + 1));
  for (long i = 0; i <= std::ssize(a); ++i) {
    for (long j = 0; j <= std::ssize(b); ++j) {
      long& least = table[i][j] = std::max(i, j);
      if (i == 0 || j == 0) continue;
      least = std::min({table[i - 1][j] + 1, table[i][j - 1] + 1,
                        table[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        least = std::min(least, table[i - 2][j - 2] + 1);
      }
    }
  }
  return table.back().back();
}

}  // namespace cylperm
