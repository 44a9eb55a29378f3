#pragma once

#include "cylperm/read/layouts/header.hpp"

namespace cylperm {

Header find_header(std::string_view text);

}  // namespace cylperm
