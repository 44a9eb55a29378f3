#pragma once

#include <string>
#include <vector>

namespace cylperm {

/// Makes plain tables of the data frames that pandas printed among these lines. Parts that were
/// wrapped stand side by side, the names of the index and of a series join the header, and each row
/// has its whole index. A matrix loses the labels of its axes. A line that has moved is left empty.
void straighten_frames(std::vector<std::string>& lines);

}  // namespace cylperm
