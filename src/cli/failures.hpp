#pragma once

#include <string>

#include "cli/command.hpp"
#include "cylperm/numeric/errors.hpp"

namespace cylperm::cli {

/// Records that one row of many has no result. Bad input outranks every other status.
inline void add_failure(Reply& reply, const std::string& row, const Failure& failure) {
  constexpr std::size_t most_messages = 20;
  if (reply.messages.size() < most_messages) reply.messages.push_back(row + ": " + failure.message);
  if (reply.status != ExitStatus::bad_input) {
    reply.status = failure.bad_input ? ExitStatus::bad_input : ExitStatus::unreachable;
  }
}

}  // namespace cylperm::cli
