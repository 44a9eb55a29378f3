#include "cylperm/proof/array.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"

namespace cylperm {
namespace {

Packing<Interval> rough_packing_of(const Geometry& geometry) {
  const PrecisionScope scope(96);
  return enclose_packing(geometry);
}

}  // namespace

bool Discretisation::within_limits() const {
  return truncation <= limits::truncation &&
         truncation * precision <= limits::truncation_times_bits;
}

void require_within_limits(const Discretisation& size) {
  if (size.within_limits()) return;
  throw Unreachable(fmt::format(
      "this needs a truncation of {} at {} bits, past the limit of {} on the truncation "
      "or of {} on their product",
      size.truncation, size.precision, limits::truncation, limits::truncation_times_bits));
}

Array::Array(Geometry geometry)
    : geometry_(std::move(geometry)), rough_packing_(rough_packing_of(geometry_)) {}

std::shared_ptr<const EnclosedSums> Array::sums(long max_k, Bits bits,
                                                const Settings& settings) const {
  if (shared_sums_ && shared_sums_->covers(max_k, bits)) return shared_sums_;
  settings.report(fmt::format("summing the lattice to order {}", max_k));
  return std::make_shared<EnclosedSums>(
      enclose_sums(geometry_.lattice, max_k, bits, settings.threads));
}

Coupling Array::coupling(Model model, long truncation, const Settings& settings) const {
  const Discretisation size{truncation, working_bits<Interval>()};
  require_within_limits(size);
  return {model, sums(size.max_k(), size.precision, settings)->sums, enclose_packing(geometry_),
          truncation};
}

}  // namespace cylperm
