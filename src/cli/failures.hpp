#pragma once

#include <algorithm>
#include <string>

#include "cli/command.hpp"
#include "cylperm/numeric/errors.hpp"

namespace cylperm::cli {

/// The message with the row's place in front, unless it starts with that already.
inline std::string with_place(const std::string& row, const std::string& message) {
  return message.starts_with(row + ',') || message.starts_with(row + ':') ? message
                                                                          : row + ": " + message;
}

/// Records that one row of many has no result. Bad input outranks every other status.
inline void add_failure(Reply& reply, const std::string& row, const Failure& failure) {
  constexpr long most_messages = 20;
  const auto is_failure = [](const std::string& message) {
    return !message.starts_with("warning: ");
  };
  if (std::ranges::count_if(reply.messages, is_failure) < most_messages) {
    reply.messages.push_back(with_place(row, failure.message));
  }
  if (reply.status != ExitStatus::bad_input) {
    reply.status = failure.bad_input ? ExitStatus::bad_input : ExitStatus::unreachable;
  }
}

}  // namespace cylperm::cli
