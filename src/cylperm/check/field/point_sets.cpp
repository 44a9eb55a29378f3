#include "cylperm/check/field/point_sets.hpp"

#include <fmt/format.h>

#include <set>

#include "cylperm/check/user_options.hpp"
#include "cylperm/check/verdict/compare.hpp"
#include "cylperm/check/verdict/row_name.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/read/columns/vocabulary.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/number_style.hpp"

namespace cylperm {
namespace {

Record labels_of(const CaseRow& row) {
  Record labels = row.extras;
  append(labels, row.printed);
  return labels;
}

/// Labels of a few words under which the same points come again, as a method's name does. Those of
/// a region or of a node are parts of one field.
std::set<std::string> settings_among(const std::vector<CaseRow>& rows) {
  constexpr std::size_t few = 12;
  std::map<std::string, std::map<std::string, std::set<std::string_view>>> points_under;
  for (const CaseRow& row : rows) {
    const std::string* at = find(row.given.inputs(), "at");
    for (const auto& [name, text] : row.extras) {
      if (at == nullptr || is_numberlike(text) || points_under[name].size() > few) continue;
      points_under[name][text].insert(*at);
    }
  }
  std::set<std::string> settings;
  for (const auto& [name, words] : points_under) {
    std::size_t count = 0;
    std::set<std::string_view> distinct;
    for (const auto& [word, points] : words) {
      count += points.size();
      distinct.insert(points.begin(), points.end());
    }
    if (words.size() <= few && 2 * count >= 3 * distinct.size()) settings.insert(name);
  }
  return settings;
}

void read_weights(PointSet& set, const std::vector<CaseRow>& rows) {
  std::vector<std::string> texts;
  NumberStyle style(false);
  for (const std::size_t index : set.rows) {
    const Record labels = labels_of(rows[index]);
    const auto weight = std::ranges::find_if(
        labels, [](const NamedEntry& label) { return lower_case(label.name) == "weight"; });
    style.observe(texts.emplace_back(weight == labels.end() ? "1" : weight->text));
  }
  for (const std::string& text : texts) {
    const long line = rows[set.rows[set.weights.size()]].line;
    set.weights.push_back(with_context(fmt::format("line {}, column \"weight\"", line), [&] {
      const double weight = read_double(style.normalise(text));
      if (!(weight >= 0) || std::isinf(weight)) {
        throw InputError("a weight must be finite, and not negative");
      }
      return weight;
    }));
  }
  if (std::ranges::max(set.weights) == 0) {
    throw InputError(
        fmt::format("line {}: all weights of its case are zero", rows[set.rows.front()].line));
  }
}

/// Weighted sums of squares over the points, for one result.
struct SquareSums {
  Bound error;
  /// What is left of it for certain.
  Bound distance;
  Bound allowed;
  Bound rounding;
  Bound noise;
  Bound scale;
  /// Of the true values, about `mean` if that is to be removed.
  double truth = 0;
  double weight = 0;
  std::complex<double> mean;

  void add(double point_weight, const ValueCheck& value, const MeasuredResult& result,
           bool about_mean) {
    const Miss& miss = value.miss.value();
    const auto add_square = [&](Bound& sum, const Bound& term) {
      sum += Bound(point_weight) * term * term;
    };
    add_square(error, Bound(std::abs(miss.error)) * result.scale);
    add_square(distance, result.distance);
    add_square(allowed, std::max(result.as_written.parts.re, result.as_written.parts.im) +
                            error_of(value.reference));
    add_square(rounding, Bound(miss.rounding) * result.scale);
    add_square(noise, Bound(miss.noise) * result.scale);
    add_square(scale, result.scale);
    const std::complex<double> step = value.reference.to_complex() - mean;
    const double before = std::exchange(weight, weight + point_weight);
    truth += point_weight * std::norm(step) * (about_mean ? before / weight : 1);
    if (about_mean) mean += point_weight / weight * step;
  }
};

void add_pooled(MeasuredRow& row, const std::string& name, const SquareSums& sums) {
  // A field that vanishes at every point has only the scale of its points.
  const Bound size = Bound(1e-20) * sums.scale < Bound(sums.truth) ? Bound(sums.truth) : sums.scale;
  const Bound reciprocal = reciprocal_bound(enclose(size));
  const auto share = [&](const Bound& sum) { return sqrt(sum * reciprocal); };
  const auto as_double = [&](const Bound& sum) { return to_double(enclose(share(sum))); };
  const double error = as_double(sums.error);
  const double known = std::max(error, as_double(sums.noise) / 1000);
  row.check.values.push_back(
      {.name = name + "_rms_error",
       .given = fmt::format("{:.5e}", error),
       .reference = {"0", "0", "0"},
       .digits = std::clamp(std::floor(-10 * std::log10(known)) / 10, 0.0, 300.0),
       .miss = Miss{error, as_double(sums.rounding), as_double(sums.noise), 1}});
  row.results.push_back({row.check.values.size() - 1,
                         Column::Part::whole,
                         {share(sums.distance), {}},
                         share(sums.distance),
                         {},
                         Bound(1),
                         {{std::min(share(sums.allowed), Bound(0.1)), {}}, true}});
}

}  // namespace

std::vector<PointSet> point_sets(const std::vector<CaseRow>& rows, const CheckOptions& options) {
  const std::set<std::string> settings = settings_among(rows);
  std::map<std::string, bool> parts_sets;
  std::vector<PointSet> sets;
  std::map<std::string, std::size_t> position_of;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    if (!rows[index].given.has("at")) continue;
    Record inputs = rows[index].given.without("at").without("side").inputs();
    const Record labels = labels_of(rows[index]);
    std::string key = to_words(inputs);
    for (const auto& [name, text] : labels) {
      const auto [parts, is_new] = parts_sets.try_emplace(name);
      if (is_new) {
        parts->second =
            (options.study && names_heading(options.study->column, name)) ||
            (options.key.empty() ? settings.contains(name) : is_in_key(options.key, name));
      }
      if (parts->second) key += '\n' + text;
    }
    const auto [entry, is_new] = position_of.try_emplace(key, sets.size());
    if (is_new) sets.push_back({{}, {}, std::move(inputs), labels});
    PointSet& set = sets[entry->second];
    set.rows.push_back(index);
    std::erase_if(set.labels, [&](const NamedEntry& shared) {
      const std::string* text = find(labels, shared.name);
      return text == nullptr || *text != shared.text || lower_case(shared.name) == "weight";
    });
  }
  const bool about_fields = options.norm == Norm::rms || options.up_to_constant;
  for (PointSet& set : sets) {
    if (about_fields) read_weights(set, rows);
    set.weights.resize(set.rows.size(), 1);
  }
  if (sets.empty() && about_fields &&
      std::ranges::any_of(rows, [](const CaseRow& row) { return !row.answers.empty(); })) {
    throw InputError(
        fmt::format("{} is for a field, and no row has a point",
                    (options.up_to_constant ? option::up_to_constant : option::norm).name()));
  }
  return sets;
}

void remove_offset(const PointSet& set, const std::vector<CaseRow>& rows,
                   std::vector<FineReference>& references) {
  long digits = 0;
  for (const std::size_t index : set.rows) digits = std::max(digits, references[index].digits);
  const PrecisionScope scope(bits_to_compare(digits));
  Box sum;
  Interval weights = 0;
  std::vector<ReferenceValue*> potentials;
  std::set<std::string> points;
  for (std::size_t member = 0; member < set.rows.size(); ++member) {
    const CaseRow& row = rows[set.rows[member]];
    auto& values = references[set.rows[member]].reference.values;
    const auto answer = std::ranges::find(row.answers, "u", &Answer::heading);
    if (answer == row.answers.end() || !answer->number || !values.contains("u")) continue;
    const Value& truth = potentials.emplace_back(&values.at("u"))->value;
    if (set.weights[member] == 0) continue;
    sum += Interval(set.weights[member]) * widened(difference(*answer, truth), error_of(truth));
    weights += set.weights[member];
    if (points.size() < 2) points.insert(*find(row.given.inputs(), "at"));
  }
  if (potentials.empty()) return;
  if (points.size() < 2) {
    throw InputError(fmt::format(
        "line {}: up to a constant, u at one point is always right; give more points of its case",
        rows[set.rows.front()].line));
  }
  const Box offset = sum / weights;
  for (ReferenceValue* u : potentials) {
    u->value = to_value(enclose(u->value) + offset, last_place(u->scale, digits));
  }
}

void require_digit_of_range(const PointSet& set, std::vector<MeasuredRow>& rows) {
  std::vector<MeasuredResult*> potentials;
  std::optional<std::complex<double>> first;
  double range = 0;
  for (const std::size_t index : set.rows) {
    for (MeasuredResult& result : rows[index].results) {
      const ValueCheck& value = rows[index].value_of(result);
      if (value.name != "u") continue;
      potentials.push_back(&result);
      if (!first) first = value.reference.to_complex();
      range = std::max(range, std::abs(value.reference.to_complex() - *first));
    }
  }
  // The offset carries the rounding of the coarsest value into all the others.
  Bound coarsest;
  for (const MeasuredResult* u : potentials) coarsest = std::max(coarsest, u->as_written.parts.re);
  for (MeasuredResult* u : potentials) {
    const Bound loosest = range > 0 ? Bound(0.1 * range) : Bound(0.1) * u->scale;
    for (Bound* part : {&u->as_written.parts.re, &u->as_written.parts.im}) {
      *part = std::min(std::max(*part, coarsest), loosest);
    }
  }
}

MeasuredRow pool(const PointSet& set, const std::vector<MeasuredRow>& rows, bool up_to_constant) {
  const PrecisionScope scope(64);
  MeasuredRow pooled{{rows[set.rows.front()].check.line, set.inputs, set.labels}};
  pooled.check.points = std::ssize(set.rows);
  std::map<std::string, SquareSums> sums;
  std::set<std::string> components;
  long faulty = 0;
  for (std::size_t member = 0; member < set.rows.size(); ++member) {
    const MeasuredRow& row = rows[set.rows[member]];
    if (!row.check.cause.empty() && faulty++ == 0) {
      const bool placed = row.check.cause.starts_with("line ");
      add_cause(pooled.check,
                (placed ? "" : fmt::format("line {}: ", row.check.line)) + row.check.cause);
      pooled.check.no_reference = row.check.no_reference;
    }
    if (row.own_tolerance) {
      pooled.own_tolerance = std::min(*row.own_tolerance, pooled.own_tolerance.value_or(Bound(1)));
    }
    for (const MeasuredResult& result : row.results) {
      const ValueCheck& value = row.value_of(result);
      if (value.relation != Relation::equal) {
        throw InputError(
            fmt::format("{} is a bound, and has no error to take a norm of", value.name));
      }
      if (set.weights[member] == 0) continue;
      const bool is_component = is_one_of(value.name, {"Ex", "Ey"});
      if (is_component) components.insert(value.name);
      sums[is_component ? "E" : value.name].add(set.weights[member], value, result,
                                                up_to_constant && value.name == "u");
    }
  }
  // A lone component must not pass for the whole vector, in a baseline or in a reader's mind.
  if (auto vector = sums.extract("E"); vector) {
    if (components.size() == 1) vector.key() = *components.begin();
    sums.insert(std::move(vector));
  }
  if (faulty > 1) add_cause(pooled.check, fmt::format("{} more points have faults", faulty - 1));
  for (const auto& [name, each] : sums) add_pooled(pooled, name, each);
  return pooled;
}

}  // namespace cylperm
