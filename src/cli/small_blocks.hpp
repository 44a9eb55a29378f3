#pragma once

namespace cylperm::cli {

/// Lets each thread keep the small blocks that GMP and MPFR free, and use them again. An interval
/// is two such blocks, and the system's allocator would take a third of a short computation.
///
/// This is the program's choice: the library leaves its user's allocator alone.
void reuse_small_blocks();

}  // namespace cylperm::cli
