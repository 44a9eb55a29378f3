#include "cylperm/check/study/study_groups.hpp"

#include <fmt/format.h>

#include <cmath>
#include <set>

#include "cylperm/check/verdict/row_name.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/read/columns/vocabulary.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/number_style.hpp"
#include "cylperm/read/text/spelling.hpp"

namespace cylperm {
namespace {

/// Null if a program failed before it printed one.
const Field* level_in(const RowCheck& row, const std::string& column) {
  for (const Record* record : {&row.extras, &row.printed}) {
    const auto field = std::ranges::find_if(
        *record, [&](const Field& each) { return names_heading(column, each.name); });
    if (field != record->end()) return &*field;
  }
  return nullptr;
}

std::vector<double> read_levels(const std::vector<const RowCheck*>& rows,
                                const std::string& column) {
  NumberStyle style(false);
  for (const RowCheck* row : rows) style.observe(level_in(*row, column)->text);
  std::vector<double> levels;
  levels.reserve(rows.size());
  for (const RowCheck* row : rows) {
    levels.push_back(
        with_context(fmt::format("line {}, column {}", row->line, excerpt(column)), [&] {
          // A grid may be given as 16x16.
          const std::string& text = level_in(*row, column)->text;
          const Complex<double> level = evaluate<double>(
              style.normalise(starts_with_number(text) ? text.substr(0, text.find('x')) : text));
          if (level.im != 0 || !(level.re >= 0)) {
            throw InputError("a level of refinement must be positive");
          }
          return level.re;
        }));
  }
  return levels;
}

/// Judged without the errors, or a solver that gets worse would seem to converge the other way.
Study::Measure measure_of(const std::string& column, const std::vector<double>& levels) {
  const std::string key = squeezed(column.substr(0, column.find_first_of("([")));
  const bool small_numbers = std::ranges::all_of(
      levels, [](double level) { return level <= 20 && level == std::floor(level); });
  const bool has_zero = std::ranges::min(levels) == 0;
  if (small_numbers && (has_zero || key.ends_with("level") || key.starts_with("refine") ||
                        is_one_of(key, {"lvl", "ref", "nref"}))) {
    return Study::Measure::halvings;
  }
  if (has_zero) throw InputError(fmt::format("the levels of {} must be positive", excerpt(column)));
  const bool size = is_one_of(key, {"h", "dx", "hmax", "hmin", "lc"}) ||
                    std::ranges::min(levels) < 1 ||
                    (is_named_as_size(column) && levels.front() > levels.back());
  return size ? Study::Measure::size : Study::Measure::count;
}

double refinement_of(double level, Study::Measure measure) {
  return measure == Study::Measure::size       ? 1 / level
         : measure == Study::Measure::halvings ? std::exp2(level)
                                               : level;
}

/// The labels that stay the same along a study. Others, such as a count of unknowns, follow the
/// level.
std::set<std::string> grouping_labels(const std::vector<const RowCheck*>& rows,
                                      const std::vector<std::string>& cases,
                                      const std::vector<double>& levels) {
  std::map<std::tuple<std::string, std::string, std::string>, std::set<double>> levels_of;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    for (const auto& [name, text] : rows[index]->extras) {
      // An empty cell counts, as it sets the first level's rate apart.
      if (describing({{name, text.empty() ? "-" : text}}).empty()) continue;
      levels_of[{name, cases[index], text}].insert(levels[index]);
    }
  }
  std::map<std::string, long> balance;
  for (const auto& [key, met] : levels_of) {
    const auto& [name, given, text] = key;
    // Numbers may repeat by chance; words do not.
    balance[name] += met.size() > 1                                      ? std::ssize(met)
                     : starts_with_number(text) || is_not_a_number(text) ? -3
                                                                         : 0;
  }
  std::set<std::string> labels;
  for (const auto& [name, surplus] : balance) {
    if (surplus > 0) labels.insert(name);
  }
  return labels;
}

}  // namespace

bool is_named_as_size(const std::string& column) {
  const std::string key = squeezed(column.substr(0, column.find_first_of("([")));
  return std::ranges::any_of(std::array{"size", "step", "spacing", "length"},
                             [&](const char* word) { return key.ends_with(word); });
}

std::vector<Study> group_into_studies(const std::vector<RowCheck>& rows,
                                      const std::string& column) {
  std::vector<const RowCheck*> levelled;
  std::vector<std::string> cases;
  for (const RowCheck& row : rows) {
    if (level_in(row, column) == nullptr) {
      if (row.cause.empty()) {
        throw InputError(
            fmt::format("--study names {}, which line {} does not have; to run a program at "
                        "several levels, give --levels",
                        excerpt(column), row.line));
      }
      continue;
    }
    levelled.push_back(&row);
    cases.push_back(key_of(row.inputs));
  }
  if (levelled.empty()) return {};
  const std::vector<double> levels = read_levels(levelled, column);
  const Study::Measure measure = measure_of(column, levels);
  const std::set<std::string> labels = grouping_labels(levelled, cases, levels);

  std::vector<Study> studies;
  std::map<std::string, std::size_t> position_of;
  for (std::size_t index = 0; index < levelled.size(); ++index) {
    const RowCheck& row = *levelled[index];
    Record group = row.inputs;
    std::ranges::copy_if(describing(row.extras), std::back_inserter(group),
                         [&](const Field& label) { return labels.contains(label.name); });
    const Field& level = *level_in(row, column);
    const auto [entry, is_new] = position_of.try_emplace(key_of(group), studies.size());
    if (is_new) studies.push_back({group, level.name, measure});
    studies[entry->second].steps.push_back({static_cast<std::size_t>(&row - rows.data()),
                                            level.text,
                                            {refinement_of(levels[index], measure), {}, 0},
                                            {}});
  }
  for (Study& study : studies) {
    std::ranges::stable_sort(study.steps, {},
                             [](const Study::Step& step) { return step.point.refinement; });
  }
  return studies;
}

}  // namespace cylperm
