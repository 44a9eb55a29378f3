#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace cylperm {

/// The input does not describe a problem: an unreadable number, overlapping cylinders.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The problem is valid but its digits are out of reach: a resonance, or a stated limit.
class Unreachable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Runs `action`; an error from it is passed on with `context` in front of its message.
template <class Action>
auto with_context(std::string_view context, Action&& action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(std::string(context) + ": " + error.what());
  } catch (const Unreachable& error) {
    throw Unreachable(std::string(context) + ": " + error.what());
  }
}

/// Users' text in quotes, fit for a message: shortened, and with control characters replaced.
std::string excerpt(std::string_view text);

}  // namespace cylperm
