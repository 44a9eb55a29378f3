#pragma once

#include "cylperm/proof/certificate.hpp"

namespace cylperm {

using Certified = WithTruncated<Box>;

}  // namespace cylperm
