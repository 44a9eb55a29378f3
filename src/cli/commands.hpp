#pragma once

#include "cli/command.hpp"

namespace cylperm::cli {

Command sums_command();
Command tensor_command();
Command converge_command();
Command series_command();
Command sweep_command();
Command field_command();
Command resonances_command();
Command geometry_command();
Command tables_command();
Command check_command();

}  // namespace cylperm::cli
