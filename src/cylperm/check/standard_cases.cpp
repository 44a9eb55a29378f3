#include "cylperm/check/standard_cases.hpp"

#include <set>

#include "cylperm/lattice/reduced_basis.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/read/columns/column_plan.hpp"

namespace cylperm {
namespace {

struct StandardCase {
  const char* difficulty;
  /// In units of the shortest lattice vector.
  const char* radius;
  const char* eps_in;
};

constexpr auto standard = std::to_array<StandardCase>({{"easy", "0.2", "2"},
                                                       {"easy", "0.3", "0.5"},
                                                       {"easy", "0.3", "10"},
                                                       {"moderate", "0.4", "10"},
                                                       {"moderate", "0.4", "0.01"},
                                                       {"moderate", "0.45", "100"},
                                                       {"hard", "0.49", "100"},
                                                       {"hard", "0.49", "0.001"},
                                                       {"hard", "0.495", "1000"},
                                                       {"extreme", "0.4995", "1000"},
                                                       {"extreme", "0.4995", "0.0001"},
                                                       {"extreme", "0.49995", "10000"}});

}  // namespace

CaseTable standard_cases(const Case& given) {
  for (const NamedEntry& input : given.inputs()) {
    if (!gives({input}, "lattice")) {
      throw InputError("the standard cases have their own sizes and materials; leave out " +
                       input.name);
    }
  }
  const Case lattice = given.has_lattice() ? given : given.with("lattice", "square");
  const PrecisionScope scope(96);
  const Interval ell = enclose_basis(lattice.lattice()).ell;
  CaseTable table;
  for (const auto& [difficulty, radius, eps_in] : standard) {
    const Case row =
        lattice.with("radius", format_short(Interval(ell * enclose_decimal(radius)), 15))
            .with("eps_in", eps_in)
            .with("eps_ex", "1");
    table.rows.push_back({std::ssize(table.rows) + 1, row, {}, {{"difficulty", difficulty}}});
  }
  return table;
}

std::vector<Score> score_card(const CheckReport& report) {
  std::set<std::size_t> coarse;
  for (const Study& study : report.studies) {
    for (std::size_t step = 0; step + 1 < study.steps.size(); ++step) {
      coarse.insert(study.steps[step].row);
    }
  }
  std::vector<Score> scores;
  for (std::size_t index = 0; index < report.rows.size(); ++index) {
    const RowCheck& row = report.rows[index];
    const std::string* difficulty = find(row.extras, "difficulty");
    if (difficulty == nullptr || coarse.contains(index)) continue;
    auto score = std::ranges::find(scores, *difficulty, &Score::difficulty);
    if (score == scores.end()) score = scores.insert(score, {*difficulty});
    ++score->cases;
    if (row.is_measured()) {
      score->digits.insert(std::ranges::upper_bound(score->digits, row.digits), row.digits);
    }
  }
  return scores;
}

ResultRow to_row(const Score& score) {
  const std::vector<double>& digits = score.digits;
  const auto fact = [&](const char* name, std::size_t index) {
    return digits.empty() ? Fact{name, {}} : Fact{name, digits[index]};
  };
  return {{},
          {{"difficulty", score.difficulty},
           {"cases", score.cases},
           {"answered", static_cast<long>(digits.size())},
           fact("fewest_digits", 0),
           fact("median_digits", (digits.size() - 1) / 2),
           fact("most_digits", digits.size() - 1)}};
}

}  // namespace cylperm
