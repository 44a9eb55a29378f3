#pragma once

#include <string>

#include "cylperm/series/polynomial.hpp"

namespace cylperm::audit {

/// Reads a polynomial in alpha and S2, S3, … with integer coefficients. Throws InputError.
Polynomial read_polynomial(const std::string& printed);

}  // namespace cylperm::audit
