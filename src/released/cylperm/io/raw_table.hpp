#pragma once

#include <string_view>

#include "cylperm/read/layouts/raw_table.hpp"

namespace cylperm {

RawTable read_raw_table(std::string_view bytes);
RawTable read_delimited(std::string_view text);
RawTable read_json_table(std::string_view text);

}  // namespace cylperm
