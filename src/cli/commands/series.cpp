#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "cli/reply.hpp"
#include "cylperm/write/series_text.hpp"

namespace cylperm::cli {
namespace {

Reply run_series(const Arguments& arguments, const Settings& settings) {
  const Case given = case_of(arguments);
  const long order = arguments.integer("--order").value_or(20);
  const Series<SeriesTerm> exact = exact_series(order);
  std::optional<Series<NumericTerm>> numeric;
  if (given.has_lattice()) numeric = numeric_series(given.lattice(), order, settings);

  Document document{"series",
                    given.inputs(),
                    settings.digits,
                    true,
                    {},
                    {{"order", order}},
                    {{"terms", to_rows(exact)}}};
  if (numeric) document.lists.push_back({"numeric_terms", to_rows(*numeric)});
  const auto formulas = [&] {
    const Notation notation = arguments.format() == "latex" ? Notation::latex : Notation::plain;
    return format_series(exact, order, notation) +
           (numeric ? "\nOn this lattice:\n\n" + format_series(*numeric, order, notation) : "");
  };
  return reply_with(document, arguments,
                    {formulas, [&] { return to_csv(document.lists.back().rows); }});
}

}  // namespace

Command series_command() {
  return {"series",
          "The paper's lambda and mu as exact series in h",
          "--order 24 --format latex",
          joined({{{"--order", "N", "The highest power of h (default 20)"}}, lattice_options()}),
          run_series,
          {"text", "json", "csv", "latex"}};
}

}  // namespace cylperm::cli
