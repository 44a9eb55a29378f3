#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace cylperm {

/// The last `count` numbers in a program's output, or all if there are fewer. A complex number is
/// one, and so is a NaN: the numbers before it must not move up into its place.
std::vector<std::string> last_numbers(std::string_view output, std::size_t count);

}  // namespace cylperm
