#pragma once

#include "cylperm/check/verdict/reference.hpp"

namespace cylperm {

/// For each row of a table of the series' terms, all on one lattice, its "coefficient" or its
/// "value". A term that the series lacks is zero.
std::vector<NamedValues> series_terms(const std::vector<Question>& questions,
                                      const Settings& settings);

}  // namespace cylperm
