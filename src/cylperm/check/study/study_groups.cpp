#include "cylperm/check/study/study_groups.hpp"

#include <fmt/format.h>

#include <cmath>
#include <set>

#include "cylperm/check/study/refinement.hpp"
#include "cylperm/check/user_options.hpp"
#include "cylperm/check/verdict/row_name.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/read/columns/vocabulary.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/number_style.hpp"

namespace cylperm {
namespace {

struct LevelledRow {
  std::size_t position;
  const RowCheck* check;
  const NamedEntry* entry;
  double level = 0;
};

using Ladder = std::vector<LevelledRow>;

void read_levels(Ladder& rows, const std::string& column) {
  NumberStyle style(false);
  for (const LevelledRow& row : rows) style.observe(row.entry->text);
  for (LevelledRow& row : rows) {
    with_context(fmt::format("line {}, column {}", row.check->line, excerpt(column)), [&] {
      // A grid may be given as 16x16.
      const std::string& text = row.entry->text;
      const Complex<double> level = evaluate<double>(
          style.normalise(starts_with_number(text) ? text.substr(0, text.find('x')) : text));
      if (level.im != 0 || !(level.re >= 0)) {
        throw InputError("a level of refinement must be positive");
      }
      row.level = level.re;
    });
  }
}

/// In the order in which the keys first appear.
template <class Key>
std::vector<Ladder> parted(const Ladder& rows, Key key_of_row) {
  std::vector<Ladder> parts;
  std::map<std::string, std::size_t> position_of;
  for (const LevelledRow& row : rows) {
    const auto [entry, is_new] = position_of.try_emplace(key_of_row(row), parts.size());
    if (is_new) parts.emplace_back();
    parts[entry->second].push_back(row);
  }
  return parts;
}

std::string label_of(const LevelledRow& row, const std::string& name) {
  const std::string* text = find(row.check->extras, name);
  return text == nullptr ? "" : *text;
}

std::size_t repeated_levels(const Ladder& rows) {
  std::set<double> levels;
  for (const LevelledRow& row : rows) levels.insert(row.level);
  return rows.size() - levels.size();
}

bool holds_words(const Ladder& rows, const std::string& name) {
  return 2 * std::ranges::count_if(rows,
                                   [&](const LevelledRow& row) {
                                     const std::string text = label_of(row, name);
                                     return !text.empty() && text != "-" && !is_numberlike(text);
                                   }) >
         std::ssize(rows);
}

/// Whether a label that parts the rows so is a setting, such as the element, and does not just
/// follow the level, as a count of unknowns or of iterations does.
bool is_setting(const Ladder& rows, const std::vector<Ladder>& parts, const std::string& name) {
  if (parts.size() == 1 || parts.size() == rows.size()) return false;
  std::size_t repeats = 0;
  for (const Ladder& part : parts) repeats += repeated_levels(part);
  const bool has_ladders = std::ranges::any_of(
      parts, [](const Ladder& part) { return part.size() > repeated_levels(part) + 1; });
  if (repeats < repeated_levels(rows)) return has_ladders;
  if (is_measurement(name) || !has_ladders) return false;
  if (holds_words(rows, name)) return true;
  // Numbers repeat by chance, unless each has a ladder of its own among the others' levels.
  const auto reaches_past = [](const Ladder& a, const Ladder& b) {
    return std::ranges::max(a, {}, &LevelledRow::level).level >
           std::ranges::min(b, {}, &LevelledRow::level).level;
  };
  return std::ranges::all_of(parts, [](const Ladder& part) { return part.size() > 2; }) &&
         reaches_past(parts[0], parts[1]) && reaches_past(parts[1], parts[0]);
}

/// Parts the rows of one case by each setting in turn: words first, and then the fewest values.
void part_by_settings(const Ladder& rows, std::vector<Ladder>& ladders) {
  std::vector<Ladder> best;
  std::tuple<bool, bool, std::size_t> best_rank;
  for (const NamedEntry& label : rows.front().check->extras) {
    if (&label == rows.front().entry) continue;
    auto parts = parted(rows, [&](const LevelledRow& row) { return label_of(row, label.name); });
    const std::tuple rank(is_measurement(label.name), !holds_words(rows, label.name), parts.size());
    if ((best.empty() || rank < best_rank) && is_setting(rows, parts, label.name)) {
      best = std::move(parts);
      best_rank = rank;
    }
  }
  if (best.empty()) ladders.push_back(rows);
  for (const Ladder& part : best) part_by_settings(part, ladders);
}

std::vector<Ladder> ladders_of(const Ladder& rows, const std::vector<std::string>& key) {
  std::vector<Ladder> cases = parted(rows, [&](const LevelledRow& row) {
    Record entries = row.check->inputs;
    for (const NamedEntry& label : row.check->extras) {
      if (&label != row.entry && is_in_key(key, label.name)) entries.push_back(label);
    }
    return key_of(entries);
  });
  if (!key.empty()) return cases;
  std::vector<Ladder> ladders;
  for (const Ladder& of_case : cases) part_by_settings(of_case, ladders);
  return ladders;
}

Study study_of(Ladder rows, Refinement measure) {
  const NamedEntry& level = *rows.front().entry;
  Study study{rows.front().check->inputs, level.name, measure};
  for (const NamedEntry& label : describing(rows.front().check->extras)) {
    const auto shares = [&](const LevelledRow& row) {
      return label_of(row, label.name) == label.text;
    };
    if (label.name != level.name && std::ranges::all_of(rows, shares)) study.group.push_back(label);
  }
  std::ranges::stable_sort(
      rows, {}, [&](const LevelledRow& row) { return refinement_of(row.level, measure); });
  if (const auto twice = std::ranges::adjacent_find(rows, {}, &LevelledRow::level);
      twice != rows.end()) {
    throw InputError(fmt::format(
        "lines {} and {} are the same case at the same {}; give them a label that tells them "
        "apart, or name one with {}",
        twice->check->line, std::next(twice)->check->line, level.name, option::key.name()));
  }
  for (const LevelledRow& row : rows) {
    const double refinement = refinement_of(row.level, measure);
    if (!(refinement > 0) || !std::isfinite(refinement)) {
      throw InputError(fmt::format("line {}: {} = {} cannot be {}; a level must be positive",
                                   row.check->line, level.name, excerpt(row.entry->text),
                                   describe(measure)));
    }
    study.steps.push_back({row.position, as_typed(row.entry->text), {refinement, {}, 0}, {}});
  }
  return study;
}

}  // namespace

const NamedEntry* level_in(const RowCheck& row, const std::string& column) {
  for (const Record* record : {&row.extras, &row.printed}) {
    const auto entry = std::ranges::find_if(
        *record, [&](const NamedEntry& each) { return names_heading(column, each.name); });
    if (entry != record->end()) return &*entry;
  }
  return nullptr;
}

std::vector<std::vector<Study>> group_into_studies(const std::vector<MeasuredRow>& rows,
                                                   const StudyOptions& options,
                                                   const std::vector<std::string>& key) {
  Ladder levelled;
  for (std::size_t position = 0; position < rows.size(); ++position) {
    const RowCheck& row = rows[position].check;
    if (const NamedEntry* entry = level_in(row, options.column)) {
      levelled.push_back({position, &row, entry});
    } else if (row.cause.empty()) {
      throw InputError(
          fmt::format("{} names {}, which line {} does not have{}", option::study.name(),
                      excerpt(options.column), row.line,
                      option::levels.is_offered()
                          ? "; to run a program at several levels, give " + option::levels.name()
                          : ""));
    }
  }
  if (levelled.empty()) return {{}};
  read_levels(levelled, options.column);
  const std::vector<Ladder> ladders = ladders_of(levelled, key);

  std::vector<std::vector<double>> listings;
  for (const Ladder& ladder : ladders) {
    std::ranges::transform(ladder, std::back_inserter(listings.emplace_back()),
                           &LevelledRow::level);
  }
  std::vector<std::vector<Study>> readings;
  for (const Refinement measure : options.refinement ? std::vector{*options.refinement}
                                                     : readings_of(options.column, listings)) {
    std::vector<Study>& studies = readings.emplace_back();
    for (const Ladder& ladder : ladders) studies.push_back(study_of(ladder, measure));
  }
  return readings;
}

}  // namespace cylperm
