#pragma once

#include <variant>

#include "cylperm/cylperm.hpp"
#include "cylperm/read/columns/case.hpp"

// The library's results for many cases, all in one form. A case that fails fails the call, and is
// named in the message.

namespace cylperm::python {

struct Solution {
  NamedValues values;
  bool proven = true;
  std::vector<std::string> warnings = {};
};

using Solutions = std::vector<Solution>;

Solutions solve_tensors(const std::vector<Case>& cases, const Settings& settings,
                        const Method& method);
Solutions solve_fields(const std::vector<Case>& cases, const Settings& settings);
Solutions solve_sums(const std::vector<Case>& cases, const Settings& settings, long max_k);
Solutions solve_resonances(const std::vector<Case>& cases, const Settings& settings, long count);

}  // namespace cylperm::python
