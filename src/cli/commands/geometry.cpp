#include <cmath>

#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "cli/reply.hpp"
#include "cylperm/geometry/geometry_files.hpp"
#include "cylperm/system/files.hpp"

namespace cylperm::cli {
namespace {

std::vector<ResultRow> rows_of_phases(GeometryFiles& files) {
  std::vector<ResultRow> rows;
  for (const Phase& phase : files.drawing().phases) {
    const auto rounded = [](double share) { return std::round(share * 1e12) / 1e12; };
    std::vector<Fact> facts{{"phase", std::ssize(rows)},
                            text_or_nothing("eps", phase.eps),
                            {"fraction", rounded(phase.fraction)}};
    if (files.has_image()) {
      facts.push_back({"image_fraction", rounded(files.image().shares[rows.size()])});
    }
    rows.push_back({{}, std::move(facts)});
  }
  return rows;
}

Reply run_geometry(const Arguments& arguments, const Settings& /*settings*/) {
  if (!arguments.has("--out")) throw InputError("name the file to write with --out");
  const Case given = loaded_case_of(arguments, OtherTable::none);
  GeometryOptions options{.content = arguments.has("--area-fractions")
                                         ? PixelContent::area_fractions
                                         : PixelContent::phase};
  options.pixels = arguments.integer("--pixels").value_or(options.pixels);
  if (const auto text = arguments.text("--centre")) {
    options.centre = with_context("--centre", [&] { return Expression(*text); });
  }

  GeometryFiles files(given, options);
  std::vector<FileContent> contents;
  for (const std::string& name : arguments.texts("--out")) {
    if (const auto list = arguments.text("--cylinders")) require_different_files(*list, name);
    contents.push_back({name, files.bytes_for(name)});
  }
  write_files(contents);

  const std::vector<ResultRow> rows = rows_of_phases(files);
  Document document{"geometry",         given.inputs(),  0, false, {}, {},
                    {{"phases", rows}}, given.warnings()};
  std::ranges::copy(files.warnings(), std::back_inserter(document.warnings));
  document.facts = {{"fraction", 1 - files.drawing().phases.front().fraction}};
  if (files.has_image()) {
    document.facts.insert(document.facts.end(),
                          {{"pixels", options.pixels},
                           {"image_fraction", 1 - files.image().shares.front()},
                           {"joined_pairs", std::ssize(files.image().joined)}});
  } else if (arguments.has("--pixels") || arguments.has("--area-fractions")) {
    document.warnings.emplace_back(
        "none of the files is an image, so the options for pixels did nothing");
  }
  return reply_with(document, arguments,
                    {[&] { return to_text(rows); }, [&] { return to_csv(rows); }});
}

}  // namespace

Command geometry_command() {
  return {
      "geometry", "Write the cell for a mesher, an FFT code or a viewer",
      "--lattice square --fraction 0.5 --out cell.geo --out cell.npy --pixels 256",
      joined(
          {composite_options(),
           lone_table_options(),
           {{"--out", "FILE",
             "A .geo for gmsh; an image .npy, .png, .txt or .vtk; a list .csv; or a picture .svg",
             Option::Use::repeatedly},
            {"--pixels", "N", "An image has N by N (default 128)"},
            {"--area-fractions", "",
             "A pixel holds each phase's share of it, and not the phase at its centre"},
            {"--centre", "Z", "Where a lone cylinder stands (default 0)"}}}),
      run_geometry};
}

}  // namespace cylperm::cli
