#pragma once

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/precision.hpp"

namespace cylperm {

/// A try at a computation: its result, and how many bits short of the request it fell.
template <class Result>
struct Attempt {
  Result result;
  Bits missing;
};

/// The accuracy that a first attempt aims at: the digits, the printing margin, and a little more.
constexpr Bits first_goal(long digits) { return bits_for_digits(digits + 3) + 4; }

/// Calls attempt(goal) with a rising goal until no bits are missing, up to a limit.
/// Throws Unreachable with the digits that were reached if that stalls, fails or meets a limit.
template <class Function>
auto escalate(long digits, Function attempt) {
  Bits goal = first_goal(digits);
  const Bits highest_goal = 3 * goal + 1500;
  Bits fewest_missing = std::numeric_limits<Bits>::max();
  const auto reached = [&] {
    const long lost = digits_for_bits(std::min(fewest_missing, bits_for_digits(digits + 1))) + 1;
    return fmt::format("{} of {} digits were reached", std::max(digits - lost, 0L), digits);
  };
  constexpr Bits unbounded = Bits{1} << 40;
  constexpr int most_stalls = 2;
  int stalls = 0;
  for (int count = 0; goal <= highest_goal && stalls < most_stalls; ++count) {
    try {
      auto [result, missing] = attempt(goal);
      if (missing <= 0) return std::move(result);
      missing = std::min(missing, unbounded);
      // A result that is not yet told from zero lacks all its digits, however much was gained.
      const bool measurable = missing < bits_for_digits(digits) || missing == unbounded;
      stalls = measurable && missing >= fewest_missing ? stalls + 1 : 0;
      fewest_missing = std::min(fewest_missing, missing);
      // A miss says how far to go, unless the result was useless or the same advice just failed.
      goal += std::clamp(missing + 12, count == 0 ? 0 : goal / 4, goal);
    } catch (const Unreachable& limit) {
      if (count == 0) throw;
      throw Unreachable(fmt::format("{}; {}", limit.what(), reached()));
    }
  }
  if (stalls == most_stalls) {
    throw Unreachable("the bound on the error does not fall with more work; " + reached());
  }
  throw Unreachable(
      fmt::format("the result does not settle within the limit of {} working digits; {}",
                  digits_for_bits(highest_goal), reached()));
}

}  // namespace cylperm
