#pragma once

#include <memory>

#include "cylperm/lattice/enclose_sums.hpp"
#include "cylperm/proof/coupling/coupling.hpp"
#include "cylperm/proof/hankel.hpp"

namespace cylperm {

/// How large a system to set up, and how precisely.
struct Discretisation {
  long truncation;
  Bits precision;

  /// The highest lattice sum in the system.
  long max_k() const { return 2 * truncation - 1; }
  bool within_limits() const;
};

/// A valid geometry, ready to be discretised.
class Array {
 public:
  /// Throws InputError or Unreachable for a geometry that is not valid.
  explicit Array(Geometry geometry);

  const Geometry& geometry() const { return geometry_; }
  /// To about 100 bits.
  const Packing<Interval>& rough_packing() const { return rough_packing_; }
  /// Sums of this lattice, to be used wherever they suffice.
  void share_sums(std::shared_ptr<const EnclosedSums> sums) { shared_sums_ = std::move(sums); }

  std::shared_ptr<const EnclosedSums> sums(long max_k, Bits bits, const Settings& settings) const;
  /// The operator, at the working precision. Throws Unreachable past the limits on its size.
  Coupling coupling(Model model, long truncation, const Settings& settings) const;

  /// Forecasts of the truncation that leaves a residual of 2^-bits.
  long truncation_for(Bits bits, const Bound& contrast) const;
  long truncation_for_plasmon(Bits bits, const Bound& contrast, double angle) const;

 private:
  Geometry geometry_;
  Packing<Interval> rough_packing_;
  std::shared_ptr<const EnclosedSums> shared_sums_;
};

/// Throws Unreachable, naming the limit, unless size.within_limits().
void require_within_limits(const Discretisation& size);

}  // namespace cylperm
