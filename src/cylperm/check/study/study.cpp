#include "cylperm/check/study/study.hpp"

#include <fmt/format.h>

#include <cmath>

#include "cylperm/check/diagnose/diagnose.hpp"
#include "cylperm/check/study/study_groups.hpp"
#include "cylperm/check/verdict/compare.hpp"
#include "cylperm/check/verdict/tolerance.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/read/columns/vocabulary.hpp"

namespace cylperm {
namespace {

const ValueCheck* measured_value(const RowCheck& row, const std::string& name) {
  const auto value = std::ranges::find(row.values, name, &ValueCheck::name);
  return value != row.values.end() && value->miss ? &*value : nullptr;
}

/// One value at each level; empty unless every level has it.
std::vector<Level> levels_of(const Study& study, const std::vector<RowCheck>& rows,
                             const std::string& name) {
  std::vector<Level> levels;
  for (const Study::Step& step : study.steps) {
    const ValueCheck* value = measured_value(rows[step.row], name);
    if (value == nullptr) return {};
    const Miss& miss = value->miss.value();
    levels.push_back(
        {step.point.refinement, miss.error, std::max({miss.rounding, miss.noise / 20, 1e-300})});
  }
  return levels;
}

/// With the digits that its uncertainty leaves.
std::string limit_text(const ValueCheck& value, const Limit& limit) {
  const std::complex<double> number =
      value.reference.to_complex() + limit.error * value.miss.value().scale;
  const int digits = std::clamp(static_cast<int>(2 - std::log10(limit.uncertainty)), 3, 17);
  if (number.imag() == 0) return fmt::format("{:.{}g}", number.real(), digits);
  return fmt::format("{0:.{2}g}{1:+.{2}g}i", number.real(), number.imag(), digits);
}

struct Followed {
  const ValueCheck* value;
  std::vector<Level> levels;
  TrendAnalysis analysis;

  /// Values that end within their noise rank below all others, by where they started.
  double error() const {
    return is_resolved(levels.back()) ? std::abs(levels.back().error)
                                      : 1e-20 * std::abs(levels.front().error);
  }

  bool grows() const {
    return levels.size() > 2 &&
           std::ranges::adjacent_find(levels, [](const Level& a, const Level& b) {
             return order_between(a, b) > -0.25;
           }) == levels.end();
  }
};

/// The value that ends furthest off, unless another settles in the wrong place, or will overtake
/// it.
const Followed& worst_of(const std::vector<Followed>& values) {
  const Followed& furthest = *std::ranges::max_element(values, {}, &Followed::error);
  return *std::ranges::max_element(values, {}, [&](const Followed& each) {
    const bool matters = each.error() > 0.02 * furthest.error();
    const bool slower = each.analysis.trend == Trend::algebraic &&
                        furthest.analysis.trend == Trend::algebraic &&
                        each.analysis.order < *furthest.analysis.order - 0.4;
    return std::tuple(each.analysis.trend == Trend::wrong_value, matters && each.grows(),
                      matters && slower, each.error());
  });
}

void analyse(Study& study, const std::vector<RowCheck>& rows) {
  std::vector<Followed> values;
  for (const ValueCheck& value : rows[study.steps.back().row].values) {
    const std::vector<Level> levels = levels_of(study, rows, value.name);
    if (!levels.empty()) values.push_back({&value, levels, analyse_trend(levels)});
  }
  if (values.empty()) return;
  const auto& [value, levels, analysis] = worst_of(values);
  study.quantity = value->name;
  study.analysis = analysis;
  study.truth = value->reference;
  study.limit = analysis.limit ? limit_text(*value, *analysis.limit) : "";
  for (std::size_t index = 0; index < levels.size(); ++index) {
    const bool shows_order =
        index > 0 && is_resolved(levels[index - 1]) && is_resolved(levels[index]);
    study.steps[index].point = levels[index];
    study.steps[index].order =
        shows_order ? std::optional(order_between(levels[index - 1], levels[index])) : std::nullopt;
  }
}

/// Why the study's order does not hold; empty if it does.
std::string order_fault(const Study& study, double least, bool has_tolerance) {
  const TrendAnalysis& analysis = study.analysis;
  // A floor that lies within the user's tolerance is of their own choosing.
  if (analysis.trend == Trend::wrong_value || analysis.may_be_biased ||
      (analysis.trend == Trend::floor && !has_tolerance)) {
    return describe_trend(study);
  }
  if (!analysis.order) {
    return study.steps.back().point.noise < 1e-10
               ? ""
               : "the digits written are too few to show an order";
  }
  // Scattered errors must earn their order with room to spare.
  const double order =
      *analysis.order - (analysis.trend == Trend::irregular ? analysis.order_spread : 0);
  if (std::round(100 * order) >= 100 * least - 1e-9) return {};
  return fmt::format(
      "the order {} {:.2f}, below the {:g} asked for",
      analysis.trend == Trend::irregular ? "is irregular, and may be as low as" : "is", order,
      least);
}

/// Whether the errors lie along a line that is nearly level.
bool hardly_falls(const Study& study) {
  return study.steps.size() > 2 && study.analysis.order &&
         *study.analysis.order + 2 * study.analysis.order_spread < 0.3;
}

std::string fault_of(const Study& study, const StudyOptions& options, bool has_tolerance) {
  if (study.quantity.empty()) return "no value was measured at every level";
  if (study.steps.size() < 2) return "a study needs at least two levels, and this case has one";
  if (options.least_order) return order_fault(study, *options.least_order, has_tolerance);
  const Trend trend = study.analysis.trend;
  if (trend == Trend::irregular && !has_tolerance && !hardly_falls(study)) {
    return "it shows no trend to pass on; hold it to --min-order or --rtol";
  }
  return has_tolerance || trend == Trend::algebraic || trend == Trend::geometric ||
                 trend == Trend::converged
             ? ""
             : describe_trend(study);
}

void judge(Study& study, std::vector<RowCheck>& checks, const std::vector<CaseRow>& rows,
           const Tolerance& tolerance, const StudyOptions& options) {
  const std::size_t finest = study.steps.back().row;
  const bool has_tolerance = tolerance.is_relative(rows[finest]);
  for (const Study::Step& step : study.steps) {
    if (!rows[step.row].relative_tolerance && (step.row != finest || !has_tolerance)) {
      excuse_digits(checks[step.row]);
    }
  }
  const auto twice = std::ranges::adjacent_find(
      study.steps, {}, [](const Study::Step& step) { return step.point.refinement; });
  if (twice != study.steps.end()) {
    throw InputError(fmt::format(
        "lines {} and {} are the same case at the same {}; give them a label that tells them apart",
        checks[twice->row].line, checks[std::next(twice)->row].line, study.column));
  }
  analyse(study, checks);
  study.fault = fault_of(study, options, has_tolerance);
  const bool finest_holds = checks[finest].passed;
  if (!study.fault.empty() && checks[finest].cause.empty()) add_cause(checks[finest], study.fault);
  if (study.fault.empty() && !finest_holds) study.fault = "its finest level does not hold";
  if (study.fault.empty() && std::ranges::any_of(study.steps, [&](const Study::Step& step) {
        return !checks[step.row].passed;
      })) {
    study.fault = "one of its levels does not hold";
  }
}

/// The study's limits as a row, held to their uncertainty.
CaseRow limit_row(const Study& study, const std::vector<RowCheck>& checks, CaseRow row) {
  double uncertainty = 1e-13;
  std::erase_if(row.answers, [&](const Answer& answer) {
    return answer.relation != Relation::equal || levels_of(study, checks, answer.name).empty();
  });
  for (Answer& answer : row.answers) {
    const std::vector<Level> levels = levels_of(study, checks, answer.name);
    const double last_change =
        std::abs(levels.back().error - levels[levels.size() - 2].error) + levels.back().noise;
    const Limit limit =
        analyse_trend(levels).limit.value_or(Limit{levels.back().error, last_change});
    const ValueCheck& value = *measured_value(checks[study.steps.back().row], answer.name);
    answer.text = limit_text(value, limit);
    answer.number = answer.text;
    uncertainty = std::max(uncertainty, limit.uncertainty);
  }
  row.relative_tolerance = fmt::format("{:.1e}", std::min(2 * uncertainty, 0.5));
  return row;
}

void diagnose_limits(CheckReport& report, const std::vector<CaseRow>& rows,
                     const Settings& settings) {
  std::vector<Study*> studies;
  std::vector<CaseRow> limits;
  std::vector<Suspicion> suspicions;
  for (Study& study : report.studies) {
    const Trend trend = study.analysis.trend;
    if (study.steps.size() < 3 || study.quantity.empty() || trend == Trend::irregular) continue;
    studies.push_back(&study);
    limits.push_back(limit_row(study, report.rows, rows[study.steps.back().row]));
    suspicions.push_back(trend == Trend::wrong_value ? Suspicion::wrong
                         : trend == Trend::floor     ? Suspicion::unknown
                                                     : Suspicion::right);
  }
  const Tolerance uncertainty(limits, {});
  Diagnoses found = diagnose_file(limits, suspicions, uncertainty, uncertainty, settings);
  for (std::size_t index = 0; index < studies.size(); ++index) {
    studies[index]->diagnoses = found.of_rows[index];
    report.rows[studies[index]->steps.back().row].diagnoses = std::move(found.of_rows[index]);
  }
}

}  // namespace

void add_levels(CaseTable& table, const StudyOptions& options) {
  if (options.levels.empty()) return;
  limits::require_within("the number of rows", std::ssize(table.rows) * std::ssize(options.levels),
                         0, limits::table_rows);
  std::vector<CaseRow> rows;
  for (const CaseRow& row : table.rows) {
    if (std::ranges::any_of(row.extras, [&](const Field& extra) {
          return names_heading(options.column, extra.name);
        })) {
      throw InputError(
          fmt::format("the file has the column {} already, so it needs no list of levels",
                      excerpt(options.column)));
    }
    for (const std::string& level : options.levels) {
      rows.emplace_back(row).extras.push_back({options.column, level});
    }
  }
  table.rows = std::move(rows);
}

void add_studies(CheckReport& report, const std::vector<CaseRow>& rows, const Tolerance& tolerance,
                 const StudyOptions& options, const Settings& settings) {
  report.studies = group_into_studies(report.rows, options.column);
  for (Study& study : report.studies) {
    judge(study, report.rows, rows, tolerance, options);
    if (study.fault.empty() && study.analysis.trend == Trend::wrong_value) {
      report.notes.push_back(fmt::format("line {} lies within the tolerance, but its study is {}",
                                         report.rows[study.steps.back().row].line,
                                         describe_trend(study)));
    }
  }
  diagnose_limits(report, rows, settings);
  if (!report.studies.empty() && report.studies.front().measure == Study::Measure::count &&
      is_named_as_size(options.column)) {
    report.notes.push_back(fmt::format(
        "{} was taken as a count that grows; if it is a length, list the rows from coarse to fine",
        excerpt(options.column)));
  }

  std::string rule = options.least_order
                         ? fmt::format("an order of at least {:g}", *options.least_order)
                         : "convergence to the true value";
  for (Field& column : report.rules) {
    if (column.text.find("bound") != std::string::npos) continue;
    const bool asked = column.text.find("as asked") != std::string::npos;
    column.text =
        asked ? column.text + ", at the finest level" + (options.least_order ? ", and " + rule : "")
              : rule;
  }
}

std::string describe_trend(const Study& study) {
  const TrendAnalysis& analysis = study.analysis;
  const double last = std::abs(study.steps.back().point.error);
  switch (analysis.trend) {
    case Trend::algebraic:
      return fmt::format("converging at order {:.2f}", analysis.order.value());
    case Trend::geometric:
      return fmt::format("converging geometrically, by a factor of {:.3g} for each unit of {}{}",
                         analysis.factor.value(),
                         study.measure == Study::Measure::size       ? "1/"
                         : study.measure == Study::Measure::halvings ? "2^"
                                                                     : "",
                         study.column);
    case Trend::converged:
      return "converged, to the digits written";
    case Trend::floor:
      return fmt::format("stalled at a floor of {:.0e}, after falling at order {:.2f}", last,
                         analysis.order.value());
    case Trend::wrong_value:
      return fmt::format("converging to a wrong value, which is off by {:.1e}",
                         std::abs(analysis.limit.value().error));
    case Trend::irregular:
      break;
  }
  if (!analysis.order) return "too few levels to say";
  if (study.steps.size() == 2) {
    return fmt::format("too few levels to say; the order between these two is {:.2f}",
                       *analysis.order);
  }
  if (hardly_falls(study)) {
    return fmt::format("not converging; the error hardly falls, and is still {:.1e}", last);
  }
  if (analysis.may_be_biased) {
    return "too early to say; the values head for a limit beside the truth, and a further level "
           "would tell";
  }
  return fmt::format(
      "too irregular to say; a line through the errors has the order {:.1f} \u00B1 {:.1f}",
      *analysis.order, analysis.order_spread);
}

}  // namespace cylperm
