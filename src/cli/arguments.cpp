#include "cli/arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/text.hpp"

namespace cylperm::cli {

std::vector<std::string> Arguments::texts(const std::string& option) const {
  return has(option) ? values_.at(option) : std::vector<std::string>();
}

std::optional<std::string> Arguments::text(const std::string& option) const {
  return has(option) ? std::optional(values_.at(option).front()) : std::nullopt;
}

std::optional<long> Arguments::integer(const std::string& option) const {
  return has(option) ? std::optional(read_integer(option, values_.at(option).front()))
                     : std::nullopt;
}

std::string Arguments::choice(const std::string& option,
                              const std::vector<std::string>& allowed) const {
  std::string word = lower_case(text(option).value_or(allowed.front()));
  if (std::ranges::count(allowed, word) > 0) return word;
  throw InputError(fmt::format("{} is {}; it must be one of {}", option, excerpt(word),
                               fmt::join(allowed, ", ")));
}

long read_integer(const std::string& what, const std::string& text) {
  long value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error == std::errc::result_out_of_range && stop == end && !text.starts_with('-')) {
    throw Unreachable(fmt::format("{} is {}, past every limit", what, excerpt(text)));
  }
  if (error != std::errc() || stop != end) {
    throw InputError(
        fmt::format("{} is {}; it must be a whole number, such as 12", what, excerpt(text)));
  }
  return value;
}

}  // namespace cylperm::cli
