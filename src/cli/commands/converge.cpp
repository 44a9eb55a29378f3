#include <cmath>

#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "cli/reply.hpp"
#include "cylperm/composite/convergence.hpp"
#include "cylperm/plot/charts.hpp"
#include "cylperm/system/files.hpp"

namespace cylperm::cli {
namespace {

std::vector<ResultRow> rows_of(const std::vector<ConvergenceStep>& steps) {
  std::vector<ResultRow> rows;
  double tenths_before = 0;
  for (const ConvergenceStep& step : steps) {
    const double tenths = std::floor(10 * step.digits);
    Fact change{"change", {}};
    if (step.change) change.content = *step.change;
    rows.push_back({{},
                    {{"truncation", step.tensor.truncation},
                     change,
                     {"bound", step.bound},
                     {"digits", tenths / 10},
                     {"digits_gained", (tenths - tenths_before) / 10}},
                    step.tensor.named()});
    tenths_before = tenths;
  }
  return rows;
}

/// One entry a row, and the whole tensor once.
std::string text_of(const Document& document) {
  std::vector<ResultRow> rows = document.lists.front().rows;
  for (ResultRow& row : rows) row.values.resize(1);
  return to_text(rows) + '\n' + to_text(document.values) + accuracy_line(document);
}

Reply run_converge(const Arguments& arguments, const Settings& settings) {
  const Case given = loaded_case_of(arguments, OtherTable::none);
  const std::vector<ConvergenceStep> steps =
      convergence(given.unit_cell(), settings, method_of(arguments).model);
  if (const auto file = arguments.text("--plot")) {
    write_files({{*file, to_svg({convergence_plot(steps)})}});
  }

  const Tensor& last = steps.back().tensor;
  Document document{"converge",
                    given.inputs(),
                    settings.digits,
                    last.proven,
                    last.named(),
                    {},
                    {{"rows", rows_of(steps)}},
                    given.warnings()};
  std::ranges::copy(last.warnings, std::back_inserter(document.warnings));
  return reply_with(
      document, arguments,
      {[&] { return text_of(document); }, [&] { return to_csv(document.lists.front().rows); }});
}

}  // namespace

Command converge_command() {
  return {"converge", "The tensor at growing truncations, with the bound on each",
          "--lattice square --fraction 0.7 --eps-in 10 --plot convergence.svg",
          joined({composite_options(),
                  lone_table_options(),
                  {model_option(), {"--plot", "FILE", "Draw the errors as SVG"}}}),
          run_converge};
}

}  // namespace cylperm::cli
