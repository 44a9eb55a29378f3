// The program: the commands of src/cli, and the audit's two.

#include "cli/commands.hpp"
#include "cli/run.hpp"
#include "cli/small_blocks.hpp"
#include "verify/commands.hpp"

int main(int argc, char** argv) {
  using namespace cylperm::cli;
  reuse_small_blocks();
  return run({verify_command(), sums_command(), tensor_command(), converge_command(),
              series_command(), sweep_command(), field_command(), resonances_command(),
              geometry_command(), tables_command(), check_command(), report_command()},
             argc, argv);
}
