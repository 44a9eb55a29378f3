#pragma once

#include "cylperm/read/user_option.hpp"

// The options of a check, for messages that advise them.

namespace cylperm::option {

inline constexpr UserOption rtol{"--rtol", "rtol", Form::number};
inline constexpr UserOption strict{"--strict", "strict"};
inline constexpr UserOption study{"--study", "study"};
inline constexpr UserOption refinement{"--refinement", "refinement"};
inline constexpr UserOption min_order{"--min-order", "min_order", Form::number};
inline constexpr UserOption baseline{"--baseline", "baseline"};
inline constexpr UserOption key{"--key", "key", Form::list};
inline constexpr UserOption norm{"--norm", "norm"};
inline constexpr UserOption up_to_constant{"--up-to-constant", "up_to_constant"};
inline constexpr UserOption centre{"--centre", "centre"};
inline constexpr UserOption all{"--all"};
inline constexpr UserOption levels{"--levels"};
inline constexpr UserOption reference_timeout{"--reference-timeout"};

}  // namespace cylperm::option
