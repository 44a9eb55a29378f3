#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "cli/reply.hpp"

namespace cylperm::cli {
namespace {

Reply run_tensor(const Arguments& arguments, const Settings& settings) {
  const Case given = loaded_case_of(arguments, OtherTable::none);
  const Method method = method_of(arguments, given.has("cylinders"));
  const Tensor tensor = effective_tensor(given.unit_cell(), settings, method);

  Document document{"tensor", given.inputs(), settings.digits, tensor.proven, tensor.named()};
  document.facts = {
      {"model", std::string(method.model == Model::paper ? "paper" : "exact")},
      method.order ? Fact{"order", *method.order} : Fact{"truncation", tensor.truncation}};
  document.warnings = given.warnings();
  std::ranges::copy(tensor.warnings, std::back_inserter(document.warnings));
  return reply_with(document, arguments,
                    {[&] { return to_text(document.values) + accuracy_line(document, method); },
                     [&] {
                       return to_csv(std::vector<ResultRow>{{given.inputs(), {}, document.values}},
                                     {decimal_copies(given)});
                     }});
}

}  // namespace

Command tensor_command() {
  return {
      "tensor", "The effective permittivity tensor",
      "--lattice oblique --fraction 0.7 --eps-in 30-0.3i --eps-ex 1-5i",
      joined({composite_options(), lone_table_options(), method_options(), {derivative_option()}}),
      run_tensor};
}

}  // namespace cylperm::cli
