#include "cylperm/proof/array.hpp"

#include "cylperm/composite/find_spectrum.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/search/forecast.hpp"

namespace cylperm {

bool Discretisation::within_limits() const {
  return !failure_of([&] { require_within_limits(*this); });
}

void require_within_limits(const Discretisation& size) {
  require_orders_within_limits(size.truncation, size.precision);
}

Array::Array(Geometry geometry) : geometry_(std::move(geometry)) {
  const PrecisionScope scope(96);
  rough_packing_ = enclose_packing(geometry_);
}

std::shared_ptr<const EnclosedSums> Array::sums(long max_k, Bits bits,
                                                const Settings& settings) const {
  if (shared_sums_ && shared_sums_->covers(max_k, bits)) return shared_sums_;
  return Layout(geometry_).sums(max_k, bits, settings);
}

Coupling Array::coupling(Model model, long truncation, const Settings& settings) const {
  const Discretisation size{truncation, working_bits<Interval>()};
  require_within_limits(size);
  return {model, sums(size.max_k(), size.precision, settings)->sums, enclose_packing(geometry_),
          truncation};
}

long Array::truncation_for(Bits bits, const Bound& contrast) const {
  return truncation_for_plasmon(bits, std::min(contrast, Bound(1)), 0);
}

long Array::truncation_for_plasmon(Bits bits, const Bound& contrast, double angle) const {
  const std::vector<long> orders =
      forecast_orders(Layout(geometry_), bits, Reflection::of(contrast, angle));
  return orders.empty() ? 1 : orders.front();
}

Spectrum find_spectrum(const Array& array, const Bound& threshold, Bits bits,
                       const Settings& settings) {
  const PrecisionScope scope(bits + 128 - 2 * std::min(threshold.exponent(), 0L));
  const Layout layout(array.geometry());
  return SpectrumFinder(layout, settings).above(threshold, bits);
}

}  // namespace cylperm
