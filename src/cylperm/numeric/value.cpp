#include "cylperm/numeric/value.hpp"

#include "cylperm/numeric/decimal.hpp"

namespace cylperm {

std::complex<double> Value::to_complex() const {
  const PrecisionScope scope(128);
  return {to_double(enclose_decimal(re)), to_double(enclose_decimal(im))};
}

std::string Value::to_string() const {
  if (im == "0") return re;
  if (re == "0") return im + "i";
  return re + (im.starts_with('-') ? "" : "+") + im + "i";
}

}  // namespace cylperm
