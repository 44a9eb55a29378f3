#include "cylperm/proof/cell/response_range.hpp"

namespace cylperm {

ResponseRange::ResponseRange(const Layers& layers, double fineness, bool odd_orders_only)
    : at_most_one_(layers.is_positive()) {
  constexpr std::size_t most_pieces = 20'000;
  constexpr long highest_order = 1L << 50;
  const auto is_fine = [&](const Box& alpha) {
    return width(alpha).is_finite() &&
           width(alpha) < Bound(fineness) * std::max(magnitude(alpha), Bound(1));
  };
  long length = 1;
  for (long first = 1;;) {
    Box rest = layers.alpha({first, layers.is_uniform() ? std::optional(first) : std::nullopt});
    if (layers.is_uniform() || is_fine(rest) || pieces_.size() == most_pieces ||
        first > highest_order) {
      pieces_.push_back({{first, {}}, std::move(rest)});
      return;
    }
    Box alpha = layers.alpha({first, first + length - 1});
    while (length > 1 && !is_fine(alpha)) {
      length /= 2;
      alpha = layers.alpha({first, first + length - 1});
    }
    if (!width(alpha).is_finite()) {
      pieces_.push_back({{first, {}}, widened(Box(), Bound::infinity())});
      return;
    }
    pieces_.push_back({{first, first + length - 1}, std::move(alpha)});
    first += length;
    if (odd_orders_only && first % 2 == 0) ++first;
    length = std::min(2 * length, first);
  }
}

Bound ResponseRange::largest_above(long order) const {
  Bound largest;
  for (const auto& [span, alpha] : pieces_) {
    if (!span.last || *span.last > order) largest = std::max(largest, magnitude(alpha));
  }
  return at_most_one_ ? std::min(largest, Bound(1)) : largest;
}

Bound largest_alpha(const std::vector<ResponseRange>& ranges, long order) {
  Bound largest;
  for (const ResponseRange& range : ranges) largest = std::max(largest, range.largest_above(order));
  return largest;
}

}  // namespace cylperm
