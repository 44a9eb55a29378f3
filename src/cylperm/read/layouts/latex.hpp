#pragma once

#include <string>
#include <string_view>

namespace cylperm {

/// A tabular, or just its rows.
bool is_latex_table(std::string_view text);

/// The same lines with bars between the entries and without markup. What stands outside the tabular
/// becomes a comment.
std::string plain_table_of_latex(std::string_view text);

}  // namespace cylperm
