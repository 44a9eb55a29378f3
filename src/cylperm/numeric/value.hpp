#pragma once

#include <complex>
#include <string>
#include <vector>

#include "cylperm/numeric/symmetric.hpp"

namespace cylperm {

/// A result as decimal strings. `error` is the distance in the complex plane from re + i·im to the
/// true value: a bound where the result is proven, otherwise an estimate.
struct Value {
  std::string re;
  std::string im;
  std::string error;

  std::complex<double> to_complex() const;
  /// As in "3.5-0.25i"; a valid Expression.
  std::string to_string() const;
  bool operator==(const Value&) const = default;
};

struct NamedValue {
  std::string name;
  Value value;
};

using NamedValues = std::vector<NamedValue>;

/// Adds the entries as STEM_xx, STEM_xy and STEM_yy.
void append_entries(NamedValues& values, const std::string& stem, const Symmetric<Value>& matrix);

/// The double nearest to a decimal literal, whatever the locale. Throws InputError for other text.
double read_double(const std::string& literal);

}  // namespace cylperm
