#include "cylperm/composite/field.hpp"

#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "cli/reply.hpp"
#include "cylperm/composite/field_map.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/plot/field_picture.hpp"
#include "cylperm/read/columns/decimal_copies.hpp"
#include "cylperm/system/files.hpp"

namespace cylperm::cli {
namespace {

constexpr long picture_resolution = 240;

std::string text_of(const std::vector<FieldSample>& samples, const std::vector<ResultRow>& rows) {
  std::string text;
  for (std::size_t index = 0; index < samples.size(); ++index) {
    const FieldSample& sample = samples[index];
    text += fmt::format("At {}, {}{}:\n{}\n", rows[index].inputs.front().text,
                        sample.on_surface ? "on the surface, " : "", name_of(sample.side),
                        to_text(sample.named()));
  }
  return text;
}

/// Each row holds its whole case, so that `check` can read the table.
std::string csv_of(const Case& given, std::vector<ResultRow> rows) {
  DecimalCopier copier;
  std::vector<Record> copies;
  for (ResultRow& row : rows) {
    copies.push_back(copier(given.with("at", row.inputs.front().text)));
    row.inputs.insert(row.inputs.begin(), given.inputs().begin(), given.inputs().end());
  }
  return to_csv(rows, copies);
}

Reply run_field(const Arguments& arguments, const Settings& settings) {
  const Case given = loaded_case_of(arguments, OtherTable::none);
  const UnitCell cell = given.unit_cell();
  std::vector<Expression> points;
  for (const std::string& text : arguments.texts("--at")) {
    points.push_back(with_context("--at", [&] { return Expression(text); }));
  }
  if (const auto side = arguments.integer("--grid")) {
    std::ranges::move(cell_grid(cell.lattice, *side, settings.digits), std::back_inserter(points));
  }
  const std::optional<std::string> picture = arguments.text("--plot");
  if (points.empty() && !picture) {
    throw InputError("give points with --at or --grid, or a file for a picture with --plot");
  }

  const auto samples = points.empty() ? std::vector<FieldSample>()
                                      : field_at(cell, points, given.mean_field(), settings);
  if (picture) {
    write_files(
        {{*picture, to_svg(field_map(cell, given.mean_field(), picture_resolution, settings))}});
  }
  if (samples.empty()) return {{}, {"wrote " + picture.value_or("")}};

  Document document{"field", given.inputs(), settings.digits, true, samples.front().named(),
                    {},      {{"points"}},   given.warnings()};
  std::vector<ResultRow>& rows = document.lists.front().rows;
  for (const FieldSample& sample : samples) {
    rows.push_back({{{"at", points[sample.point].text()}},
                    {{"x", sample.at.re},
                     {"y", sample.at.im},
                     {"side", std::string(name_of(sample.side))},
                     {"on_surface", sample.on_surface}},
                    sample.named()});
  }
  return reply_with(document, arguments,
                    {[&] {
                       return (arguments.has("--grid") ? to_text(rows) : text_of(samples, rows)) +
                              accuracy_line(document);
                     },
                     [&] { return csv_of(given, rows); }});
}

}  // namespace

Command field_command() {
  return {"field", "The potential and the electric field, at points or as a picture",
          "--lattice oblique --fraction 0.5 --eps-in 10 --at 0.45+0.1i --plot field.svg",
          joined({composite_options(),
                  lone_table_options(),
                  {{"--at", "Z", "A point x+iy", Option::Use::repeatedly},
                   {"--grid", "N", "N by N points over the cell"},
                   mean_field_option(),
                   {"--plot", "FILE", "Draw |E| and equipotentials as SVG"}}}),
          run_field};
}

}  // namespace cylperm::cli
