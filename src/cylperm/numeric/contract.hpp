#pragma once

#include <stdexcept>
#include <string>

namespace cylperm {

/// Where trusted code is handed something from outside: a misfit is a fault of the caller, and must
/// not become a digit.
inline void require_fit(bool fits, const char* what) {
  if (!fits) throw std::logic_error(std::string(what) + " does not fit the problem");
}

}  // namespace cylperm
