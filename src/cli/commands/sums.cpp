#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "cli/reply.hpp"
#include "cylperm/lattice/constants.hpp"

namespace cylperm::cli {
namespace {

Reply run_sums(const Arguments& arguments, const Settings& settings) {
  const Case given = case_of(arguments);
  const std::string route = arguments.choice("--method", {"auto", "ewald", "modular"});
  const SumMethod method = route == "ewald"     ? SumMethod::ewald
                           : route == "modular" ? SumMethod::modular
                                                : SumMethod::automatic;
  const LatticeConstants constants = lattice_constants(
      given.lattice(), arguments.integer("--max-k").value_or(6), settings, method);
  return reply_with_values(
      {"sums", given.inputs(), settings.digits, true, constants.named(), {{"method", route}}},
      arguments);
}

}  // namespace

Command sums_command() {
  return {"sums", "The lattice sums S_k, with ell, sigma, eta and Psi",
          "--lattice oblique --max-k 5 --digits 50",
          joined({lattice_options(),
                  {{"--max-k", "K", "The highest sum (default 6)"},
                   {"--method", "NAME", "auto (default), ewald or modular"}}}),
          run_sums};
}

}  // namespace cylperm::cli
