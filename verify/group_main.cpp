// Built once for each group of claims, as verify_constants, verify_series and so on.

#include "cli/run.hpp"
#include "verify/commands.hpp"

int main(int argc, char** argv) {
  return cylperm::cli::run({cylperm::cli::verify_group_command(CYLPERM_GROUP)}, argc, argv);
}
