#pragma once

#include "cli/command.hpp"

namespace cylperm::cli {

Command verify_command();
/// The same for one group alone.
Command verify_group_command(const std::string& group);
Command report_command();

}  // namespace cylperm::cli
