#pragma once

#include <optional>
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

/// Why one case of many has no result.
struct Failure {
  /// True where a single call would throw InputError, false for Unreachable.
  bool bad_input;
  std::string message;
};

/// Runs `action`, and returns the error that it throws, if any.
template <class Action>
std::optional<Failure> failure_of(Action action) {
  try {
    action();
    return std::nullopt;
  } catch (const InputError& error) {
    return Failure{true, error.what()};
  } catch (const Unreachable& error) {
    return Failure{false, error.what()};
  }
}

/// With each decimal that is the exact value of a double in the short form that its owner knows:
/// 0.1 for 0.1000000000000000055511151231257827021181583404541015625.
std::string as_typed(std::string_view number);

/// Users' text in quotes, fit for a message: shortened, and with control characters replaced.
std::string excerpt(std::string_view text);

}  // namespace cylperm
