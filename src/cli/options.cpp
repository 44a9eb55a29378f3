#include "cli/options.hpp"

#include <algorithm>

#include "cli/cases.hpp"
#include "cli/progress.hpp"
#include "cylperm/read/cylinders/cylinder_file.hpp"

namespace cylperm::cli {

Options joined(std::initializer_list<Options> lists) {
  Options all;
  for (const Options& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

Options lattice_options() {
  return {{"--lattice", "NAME", "square, triangular (or hexagonal), or the paper's oblique"},
          {"--tau", "Z", "The lattice with the periods 1 and Z"},
          {"--periods", "W1 W2", "Full periods, in any basis, orientation and unit"}};
}

Options geometry_options() {
  return joined(
      {lattice_options(),
       {{"--fraction", "F", "The cylinders' share of the plane; max if they touch"},
        {"--radius", "A", "Their radius, in the unit of the periods"},
        {"--cylinders", "FILE", "Several in a cell: a table of x, y, radius, eps_in and so on"}},
       column_options(option::of_cylinders, "the list of cylinders")});
}

Options lone_table_options() { return column_options(option::of_table, "the list of cylinders"); }

Options composite_options() {
  return joined(
      {geometry_options(),
       {{"--eps-in", "Z", "The cylinders' permittivity; inf is a perfect conductor"},
        {"--eps-ex", "Z", "The host's (default 1)"},
        {"--eps-shell", "Z", "A coating's; --eps-in is then the core, and the size the outer one"},
        {"--core-ratio", "Q", "The core's radius over the outer one"},
        {"--resistance", "R", "Of the outer surface: u jumps by R times the flux"},
        {"--biot", "B", "In place of that: the radius over R times the host's permittivity"},
        {"--conductance", "G", "Of a thin sheet on the outer surface"}}});
}

Option model_option() {
  return {"--model", "NAME", "exact (default), or the paper's formula as written: paper"};
}

Options method_options() {
  return {
      model_option(),
      {"--truncation", "N",
       "Keep only N multipole orders: the odd ones count for one cylinder, and all for several"},
      {"--order", "N", "With --model paper: use its series up to h^N"}};
}

Option derivative_option() {
  return {
      "--derivative", "NAME",
      "Add the derivative by radius, fraction, eps_in, eps_ex, eps_shell, core_ratio, resistance, "
      "conductance, x or y",
      Option::Use::repeatedly};
}

Option mean_field_option() {
  return {"--mean-field", "EX EY", "The field averaged over a cell (default 1 0)"};
}

Case case_of(const Arguments& arguments) {
  Record inputs;
  const auto add = [&](const std::string& option, std::initializer_list<const char*> names) {
    for (const std::string& value : arguments.texts(option)) {
      inputs.push_back({*std::ranges::find_if(
                            names, [&](const char* name) { return find(inputs, name) == nullptr; }),
                        value});
    }
  };
  add("--lattice", {"lattice"});
  add("--tau", {"tau"});
  add("--periods", {"period1", "period2"});
  add("--fraction", {"fraction"});
  add("--radius", {"radius"});
  add("--eps-in", {"eps_in"});
  add("--eps-ex", {"eps_ex"});
  add("--eps-shell", {"eps_shell"});
  add("--core-ratio", {"core_ratio"});
  add("--resistance", {"resistance"});
  add("--biot", {"biot"});
  add("--conductance", {"conductance"});
  add("--cylinders", {"cylinders"});
  add("--mean-field", {"mean_field_x", "mean_field_y"});
  return Case(std::move(inputs));
}

Case loaded_case_of(const Arguments& arguments, OtherTable other) {
  const CylinderColumns said = cylinder_columns_of(arguments, other);
  Case given = CylinderFiles({}, said).attach(case_of(arguments));
  if (!given.has("cylinders") &&
      said.renamed.size() + said.labels.size() + said.headings.size() > 0) {
    tell("warning: options describe the columns of a list of cylinders, and there is none");
  }
  for (const std::string& remark : given.remarks()) tell(remark);
  return given;
}

Method method_of(const Arguments& arguments, bool has_list) {
  const bool paper = arguments.choice("--model", {"exact", "paper"}) == "paper";
  return {paper ? Model::paper : Model::exact, arguments.integer("--truncation"),
          arguments.integer("--order"), variables_named(arguments.texts("--derivative"), has_list)};
}

}  // namespace cylperm::cli
