// Any text is either refused with a message or has enclosures that agree at two precisions.

#include <cstdint>
#include <cstdlib>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/read/text/written_number.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace cylperm;
  failure_of([&] {
    const Expression expression(std::string(data, data + size));
    const auto at = [](const Expression& number, Bits bits) {
      const PrecisionScope scope(bits);
      return enclose(number);
    };
    const Box coarse = at(expression, 64);
    if (!magnitude(coarse).is_finite() || !overlap(coarse, at(plain_text(expression), 200))) {
      std::abort();
    }
  });
  return 0;
}
