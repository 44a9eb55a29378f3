#include "cylperm/check/report/study_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <set>

#include "cylperm/check/study/study.hpp"
#include "cylperm/check/verdict/row_name.hpp"
#include "cylperm/write/escape.hpp"

namespace cylperm {
namespace {

std::string error_text(std::complex<double> error, bool complex) {
  return fmt::format("{:+.2e}", error.real()) +
         (complex ? fmt::format("{:+.2e}i", error.imag()) : "");
}

/// To one digit.
std::string rounded_up(double size) {
  const double unit = std::pow(10, std::floor(std::log10(size)));
  return fmt::format("{:.0e}", std::ceil(size / unit) * unit);
}

Fact optional_fact(std::string name, const std::optional<double>& number) {
  Fact fact{std::move(name), {}};
  if (number) fact.content = *number;
  return fact;
}

PlotPoint point_of(const Study& study, const Study::Step& step) {
  const double refinement = std::log10(step.point.refinement);
  return {study.measure == Refinement::size ? -refinement : refinement,
          std::log10(std::abs(step.point.error))};
}

/// Through the middle of the levels that it was fitted to.
Curve fitted_line(const Study& study) {
  const TrendAnalysis& analysis = study.analysis;
  const auto count = static_cast<double>(analysis.last_fitted + 1 - analysis.first_fitted);
  PlotPoint middle{0, 0};
  for (std::size_t index = analysis.first_fitted; index <= analysis.last_fitted; ++index) {
    const PlotPoint point = point_of(study, study.steps[index]);
    middle = {middle.x + point.x / count, middle.y + point.y / count};
  }
  Curve line{{}, {}, 0, Curve::Stroke::faint_line};
  for (const std::size_t index : {analysis.first_fitted, analysis.last_fitted}) {
    const double x = point_of(study, study.steps[index]).x;
    line.points.push_back({x, middle.y + (study.measure == Refinement::size ? 1 : -1) *
                                             analysis.order.value() * (x - middle.x)});
  }
  return line;
}

/// What tells this study from the others.
std::string legend_of(const Study& study, const std::vector<Study>& studies) {
  Record own = study.group;
  std::erase_if(own, [&](const NamedEntry& field) {
    return std::ranges::all_of(studies, [&](const Study& other) {
      return find(other.group, field.name) != nullptr &&
             *find(other.group, field.name) == field.text;
    });
  });
  const TrendAnalysis& analysis = study.analysis;
  const std::string slope = analysis.trend == Trend::algebraic
                                ? fmt::format("order {:.2f}", analysis.order.value())
                                : std::string(name_of(analysis.trend));
  const std::string quantity = study.quantity.substr(0, study.quantity.find("_error"));
  return fmt::format("{:.44}: {}", own.empty() ? quantity : to_words(own), slope);
}

}  // namespace

std::string to_text(const Study& study, const std::vector<RowCheck>& rows) {
  std::string text =
      escape_terminal(fmt::format("{} Study of {}", study.fault.empty() ? "pass " : "FAIL ",
                                  to_words(study.group))) +
      '\n';
  if (study.quantity.empty()) return text + "    " + study.fault + ".\n";

  const bool complex = std::ranges::any_of(study.steps, [](const Study::Step& step) {
    return std::abs(step.point.error.imag()) > step.point.noise;
  });
  std::vector<ResultRow> table;
  for (const Study::Step& step : study.steps) {
    table.push_back(
        {{{"    " + study.column, "    " + step.level},
          {study.quantity,
           std::ranges::find(rows[step.row].values, study.quantity, &ValueCheck::name)->given},
          {"relative error", error_text(step.point.error, complex)},
          {"observed order", step.order ? fmt::format("{:.2f}", *step.order) : ""}}});
  }
  text += to_text(table);
  if (rows[study.steps.back().row].points == 0) {
    text += fmt::format("    {}; the true value is {}.\n",
                        study.limit.empty() ? "These values cannot be extrapolated"
                                            : "These values extrapolate to " + study.limit,
                        study.truth.to_string());
  }
  const std::string trend = describe_trend(study);
  text += "    Trend: " + escape_terminal(trend) + ".\n";
  for (const auto& [name, other] : study.other_trends) {
    text += fmt::format("    Trend of {}: {}.\n", name, escape_terminal(other));
  }
  if (shows_convergence(study.analysis)) {
    text += fmt::format("    A bias below about {} would not show at these levels.\n",
                        rounded_up(study.hidden_bias));
  }
  if (!study.fault.empty() && study.fault != trend &&
      study.fault != study.quantity + ": " + trend) {
    text += "    It fails: " + escape_terminal(study.fault) + ".\n";
  }
  if (!study.diagnoses.empty()) {
    text += fmt::format("    {}: {}.\n",
                        rows[study.steps.back().row].points > 0 ? "Cause" : "Cause of that limit",
                        fmt::join(study.diagnoses, "; or "));
  }
  return text;
}

std::string what_was_shown(const std::vector<Study>& studies) {
  std::vector<double> orders;
  for (const Study& study : studies) {
    if (study.lowest_order) orders.push_back(*study.lowest_order);
  }
  const char* const bound = studies.size() > 1 ? "at most " : "";
  return fmt::format(
      "the finest error is {}{:.1e}{}, and a bias of up to {} could hide", bound,
      std::ranges::max(studies, {}, &Study::finest_error).finest_error,
      orders.empty() ? ""
                     : fmt::format(", the order is {}{:.2f}", studies.size() > 1 ? "at least " : "",
                                   std::ranges::min(orders)),
      rounded_up(std::ranges::max(studies, {}, &Study::hidden_bias).hidden_bias));
}

ResultRow to_row(const Study& study) {
  const TrendAnalysis& analysis = study.analysis;
  ResultRow row{
      study.group,
      {{"column", study.column},
       text_or_nothing("quantity", study.quantity),
       {"levels", static_cast<long>(study.steps.size())},
       {"trend", std::string(name_of(analysis.trend))},
       optional_fact("order", analysis.order),
       optional_fact("factor", analysis.factor),
       text_or_nothing("limit", study.limit),
       optional_fact(
           "bias", analysis.limit ? std::optional(std::abs(analysis.limit->error)) : std::nullopt),
       optional_fact("hidden_bias",
                     study.quantity.empty() ? std::nullopt : std::optional(study.hidden_bias)),
       optional_fact("lowest_order", study.lowest_order),
       {"refinement", std::string(name_of(study.measure))},
       {"passed", study.fault.empty()},
       text_or_nothing("cause", study.fault),
       text_or_nothing("diagnosis", fmt::format("{}", fmt::join(study.diagnoses, "; or ")))}};
  if (!study.quantity.empty()) row.values.push_back({study.quantity, study.truth});
  return row;
}

Plot study_plot(const std::vector<Study>& studies) {
  constexpr std::size_t most_curves = 8;
  std::vector<Study> drawn;
  std::ranges::copy_if(studies, std::back_inserter(drawn),
                       [](const Study& study) { return !study.quantity.empty(); });
  if (drawn.empty()) {
    throw InputError("there is nothing to plot: no study has a value at every level");
  }
  std::stable_partition(drawn.begin(), drawn.end(),
                        [](const Study& study) { return !study.fault.empty(); });
  const std::size_t count = drawn.size();
  drawn.resize(std::min(count, most_curves), drawn.front());

  Plot plot{count > drawn.size() ? fmt::format("Convergence: {} of {} studies", drawn.size(), count)
                                 : "Convergence to the true value",
            drawn.front().column,
            "relative error",
            {},
            true};
  std::map<double, std::string> ticks;
  for (const Study& study : drawn) {
    const bool straight = study.analysis.trend == Trend::algebraic;
    Curve curve{legend_of(study, drawn),
                {},
                static_cast<int>(&study - drawn.data()),
                straight ? Curve::Stroke::symbols : Curve::Stroke::line_with_symbols};
    for (const Study::Step& step : study.steps) {
      curve.points.push_back(point_of(study, step));
      ticks[curve.points.back().x] =
          study.measure == Refinement::halvings
              ? step.level
              : fmt::format("{:.6g}", std::pow(10, curve.points.back().x));
    }
    if (straight) plot.curves.push_back(fitted_line(study));
    plot.curves.push_back(std::move(curve));
  }
  for (const auto& [position, label] : ticks) plot.x_ticks.push_back({position, label});
  return plot;
}

}  // namespace cylperm
