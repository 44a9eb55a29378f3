#pragma once

#include <map>
#include <optional>
#include <string>

#include "cylperm/numeric/expression.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/numeric/scalar.hpp"

namespace cylperm {

using Variables = std::map<std::string, Box>;

/// Encloses the expression to the working precision, relative to its size. A number that cannot be
/// told from zero comes back as a tiny box around zero. Throws InputError for 1/0, inf and the
/// like, and where the parts cancel so finely that the box would not be tiny.
Box enclose(const Expression& expression, const Variables& variables = {});

/// The expression as a T, at the precision that new Ts have.
template <class T>
Complex<T> evaluate(const Expression& expression) {
  const PrecisionScope scope(working_bits<T>());
  return from_enclosure<T>(enclose(expression));
}

/// Repeats attempt(last) at rising precision until its optional result is set. `last` is true on
/// the final try, at which what is still undecided has to be settled or reported.
template <class Attempt>
auto decide(Attempt attempt) {
  const Bits bits = working_bits<Interval>();
  for (Bits extra = 8;; extra *= 32) {
    const bool last = extra >= limits::decision_bits;
    const PrecisionScope scope(bits + extra);
    if (auto result = attempt(last); result || last) return std::move(result).value();
  }
}

}  // namespace cylperm
