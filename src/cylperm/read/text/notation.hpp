#pragma once

#include <string>
#include <string_view>

namespace cylperm {

/// Rewrites the ways in which other tools print a decimal as ours: 1.0+100, 6.3 E-6, 3.3*10^-2,
/// 1.65`30., np.float64(1.65). Anything else stays. Throws InputError for 1.5+10, which may be a
/// sum.
std::string in_our_notation(std::string_view entry);

}  // namespace cylperm
