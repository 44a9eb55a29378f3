#include "cylperm/numeric/precision.hpp"

#include <algorithm>
#include <array>

namespace cylperm::detail {

Bits bits_of_boost_digits(unsigned digits) {
  struct Conversion {
    unsigned digits;
    Bits bits;
  };
  // Every PrecisionScope asks, and making a number allocates.
  thread_local std::array<Conversion, 256> known{};
  Conversion& entry = known[digits % known.size()];
  if (entry.bits == 0 || entry.digits != digits) {
    entry = {digits, mpfr_get_prec(Real(0, digits).backend().data())};
  }
  return entry.bits;
}

unsigned boost_digits_for(Bits bits) {
  const Bits wanted = std::max(bits, Bits{std::numeric_limits<double>::digits});
  auto digits = static_cast<unsigned>(digits_for_bits(wanted) - 1);
  while (bits_of_boost_digits(digits) < wanted) ++digits;
  return digits;
}

}  // namespace cylperm::detail
