#include "cylperm/numeric/value.hpp"

#include "cylperm/numeric/decimal.hpp"

namespace cylperm {

double read_double(const std::string& literal) {
  const PrecisionScope scope(128);
  return to_double(enclose_decimal(literal));
}

void append_entries(NamedValues& values, const std::string& stem, const Symmetric<Value>& matrix) {
  values.insert(values.end(),
                {{stem + "_xx", matrix.xx}, {stem + "_xy", matrix.xy}, {stem + "_yy", matrix.yy}});
}

std::complex<double> Value::to_complex() const { return {read_double(re), read_double(im)}; }

std::string Value::to_string() const {
  if (im == "0") return re;
  if (re == "0") return im + "i";
  return re + (im.starts_with('-') ? "" : "+") + im + "i";
}

}  // namespace cylperm
