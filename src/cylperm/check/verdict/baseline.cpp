#include "cylperm/check/verdict/baseline.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "cylperm/check/verdict/compare.hpp"
#include "cylperm/check/verdict/row_name.hpp"
#include "cylperm/numeric/scalar.hpp"
#include "cylperm/read/layouts/json_tree.hpp"
#include "cylperm/read/text/encoding.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm {
namespace {

constexpr std::string_view given_suffix = "_given";

const JsonNode& member_or_empty(const JsonNode& object, std::string_view key) {
  static const JsonNode nothing;
  const JsonNode* found = find_member(object, key);
  return found == nullptr ? nothing : *found;
}

std::string without_suffix(std::string name) {
  while (name.ends_with(given_suffix)) name.erase(name.size() - given_suffix.size());
  return name;
}

/// A label may have been renamed in the JSON, to keep it from one of our members.
Record description_of(Record fields) {
  for (Field& field : fields) field.name = without_suffix(field.name);
  return describing(std::move(fields));
}

/// The largest error among the row's values, but for the noise of arithmetic.
double largest_error(const RowCheck& row) {
  double largest = 0;
  for (const ValueCheck& value : row.values) {
    const double error = value.miss ? std::abs(value.miss->error) : 0;
    if (value.miss && error > value.miss->noise) {
      largest = std::max(largest, error);
    }
  }
  return largest;
}

/// Against today's references, which may be finer than those of the time. Empty if it had no
/// numbers.
std::optional<double> earlier_error(const Record& given, const CaseRow& row,
                                    const RowCheck& check) {
  std::optional<double> largest;
  for (Answer answer : row.answers) {
    const std::string* text = find(given, answer.heading());
    const auto value = std::ranges::find(check.values, answer.heading(), &ValueCheck::name);
    answer.number = text == nullptr ? std::nullopt : try_expression(*text);
    if (!answer.number || answer.number->is_infinite() || value == check.values.end() ||
        !value->miss) {
      continue;
    }
    const PrecisionScope scope(
        bits_to_compare(std::ssize(value->reference.re) + std::ssize(value->reference.im)));
    const Complex<double> error =
        to_double(difference(answer, value->reference) / Interval(value->miss->scale));
    // Its rounding may have been lucky.
    const double rounding = to_double(enclose(rounding_of(*answer.number))) / value->miss->scale;
    largest = std::max(
        {largest.value_or(0), std::hypot(error.re, error.im), std::min(rounding, 1e-5) / 2});
  }
  return largest;
}

void warn_of(CheckReport& report, std::vector<std::string> names, std::string_view what) {
  constexpr std::size_t most_named = 10;
  const std::size_t count = names.size();
  names.resize(std::min(count, most_named));
  if (count > 0) {
    report.notes.push_back(
        fmt::format("{} since the baseline: {}{}", what, fmt::join(names, "; "),
                    count > most_named ? fmt::format("; and {} more", count - most_named) : ""));
  }
}

}  // namespace

Baseline::Baseline(std::string_view json) {
  const std::vector<JsonNode> documents = parse_json(decode_text(json));
  if (documents.size() != 1 || member_or_empty(documents.front(), "command").text != "check") {
    throw InputError("it is not what check --format json writes");
  }
  std::map<std::string, long> uses;
  for (const JsonNode& row : member_or_empty(documents.front(), "rows").children) {
    EarlierRow earlier;
    for (const JsonNode& input : member_or_empty(row, "inputs").children) {
      earlier.description.push_back({input.key, input.text});
    }
    earlier.description = description_of(std::move(earlier.description));
    for (const JsonNode& fact : row.children) {
      if (fact.key.ends_with(given_suffix)) {
        earlier.given.push_back({without_suffix(fact.key), fact.text});
      }
    }
    const std::string key = key_of(earlier.description);
    rows_[{key, ++uses[key]}] = std::move(earlier);
  }
}

void Baseline::hold(CheckReport& report, const std::vector<CaseRow>& rows,
                    const Tolerance& tolerance) const {
  std::map<std::string, long> uses;
  std::set<const EarlierRow*> matched;
  std::set<std::string> columns_gone;
  std::vector<std::optional<double>> before(rows.size());
  std::vector<std::string> new_rows;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    Record fields = report.rows[index].inputs;
    append(fields, report.rows[index].extras);
    fields = description_of(std::move(fields));
    const std::string key = key_of(fields);
    const auto earlier = rows_.find({key, ++uses[key]});
    if (earlier == rows_.end()) {
      new_rows.push_back(fmt::format("line {}, {}", rows[index].line, to_words(fields)));
      continue;
    }
    matched.insert(&earlier->second);
    before[index] = earlier_error(earlier->second.given, rows[index], report.rows[index]);
    for (const Field& value : earlier->second.given) {
      if (report.rows[index].is_measured() &&
          std::ranges::count(report.rows[index].values, value.name, &ValueCheck::name) == 0) {
        columns_gone.insert(value.name);
      }
    }
  }
  if (matched.empty()) {
    throw InputError("no row has the inputs and labels of any in the baseline; the first is " +
                     new_rows.front());
  }

  // A new row cannot go unjudged.
  const double worst_before = std::ranges::max(before).value_or(0);
  for (std::size_t index = 0; index < rows.size(); ++index) {
    RowCheck& row = report.rows[index];
    const bool asked = tolerance.is_relative(rows[index]);
    if (!before[index] && (asked || row.passed)) continue;
    if (!asked) excuse_digits(row);
    const double error = largest_error(row);
    if (error <= 2 * before[index].value_or(worst_before)) continue;
    add_cause(row, before[index]
                       ? fmt::format("its error has more than doubled, from {:.1e} to {:.1e}",
                                     *before[index], error)
                       : fmt::format("it has no baseline, and its error of {:.1e} is over twice "
                                     "the worst there, {:.1e}",
                                     error, worst_before));
  }

  std::vector<std::string> gone;
  for (const auto& [key, earlier] : rows_) {
    if (!matched.contains(&earlier)) gone.push_back(to_words(earlier.description));
  }
  warn_of(report, std::move(new_rows), "new");
  warn_of(report, std::move(gone), "gone");
  warn_of(report, {columns_gone.begin(), columns_gone.end()}, "columns gone");
  for (Field& rule : report.rules) {
    if (rule.text.find("last place") != std::string::npos &&
        rule.text.find("rtol") == std::string::npos) {
      rule.text.clear();
    }
    rule.text +=
        std::string(rule.text.empty() ? "" : ", and ") + "at most twice the baseline's error";
  }
}

}  // namespace cylperm
