#include "cylperm/composite/resonances.hpp"

#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "cli/reply.hpp"

namespace cylperm::cli {
namespace {

Reply run_resonances(const Arguments& arguments, const Settings& settings) {
  const Case given = loaded_case_of(arguments, OtherTable::none);
  const std::vector<Placement> cylinders = given.like_cylinders();
  const Resonances found =
      resonances(given.lattice(), cylinders, arguments.integer("--count").value_or(4), settings);
  Document document{"resonances", given.inputs(), settings.digits, found.assumption.empty(),
                    found.named()};
  document.warnings = given.warnings();
  std::ranges::copy(caveats_of(found, cylinders.size()), std::back_inserter(document.warnings));
  if (!document.proven) document.facts = {{"assumption", found.assumption}};
  return reply_with_values(document, arguments);
}

}  // namespace

Command resonances_command() {
  return {"resonances", "The ratios eps_in/eps_ex at which the tensor has poles, with residues",
          "--lattice square --fraction 0.5 --count 3",
          joined({geometry_options(),
                  lone_table_options(),
                  {{"--count", "N", "How many, largest |t| first (default 4)"}}}),
          run_resonances};
}

}  // namespace cylperm::cli
