#include "cylperm/numeric/limits.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"

namespace cylperm::limits {

void require_within(std::string_view what, long value, long least, long limit) {
  if (value < least) {
    throw InputError(
        fmt::format("{} is {}; the allowed range is {} to {}", what, value, least, limit));
  }
  if (value > limit) {
    throw Unreachable(fmt::format("{} is {}, past the limit of {}", what, value, limit));
  }
}

}  // namespace cylperm::limits
