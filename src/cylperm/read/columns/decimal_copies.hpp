#pragma once

#include <map>

#include "cylperm/lattice/packing.hpp"
#include "cylperm/read/columns/case.hpp"

namespace cylperm {

/// Of a case with one cylinder, which may touch its images.
Packing<Interval> enclose_packing(const Case& given);

/// A number as a 17-digit decimal, for programs that read no formulas; "a+bi" if it is complex.
std::string decimal_text(const Expression& number);

/// Makes decimal_copies of many cases, and works out each geometry once.
class DecimalCopier {
 public:
  Record operator()(const Case& given);

  /// Empty for a case that is not valid.
  Record if_valid(const Case& given);

 private:
  std::string geometry_key_;
  Record geometry_copies_;
};

}  // namespace cylperm
