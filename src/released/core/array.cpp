#include "cylperm/search/forecast.hpp"

namespace cylperm {

long Array::truncation_for(Bits bits, const Bound& contrast) const {
  return forecast_truncation(*this, bits, contrast);
}

long Array::truncation_for_plasmon(Bits bits, const Bound& contrast, double angle) const {
  return forecast_plasmon_truncation(*this, bits, contrast, angle);
}

}  // namespace cylperm
