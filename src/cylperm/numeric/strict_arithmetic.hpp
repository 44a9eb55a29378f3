#pragma once

#include <cfenv>

// The bounds rest on IEEE 754 doubles: each operation as written, rounded to nearest, with
// infinities and gradual underflow. The compiler and the processor can each be told otherwise.

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "The error bounds do not hold under -ffast-math or -Ofast. Add -fno-fast-math for this file."
#endif

static_assert(1 + 0x1p-50 > 1, "cylperm's error bounds need constants in double precision");

namespace cylperm::detail {

/// Gives this thread the default floating-point mode, and restores the caller's on exit. A program
/// may round otherwise or trap overflows, and one linked with -ffast-math flushes to zero.
class StrictArithmetic {
 public:
  StrictArithmetic() {
    std::fegetenv(&callers_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~StrictArithmetic() { std::fesetenv(&callers_); }
  StrictArithmetic(const StrictArithmetic&) = delete;
  StrictArithmetic& operator=(const StrictArithmetic&) = delete;

 private:
  std::fenv_t callers_{};
};

}  // namespace cylperm::detail
