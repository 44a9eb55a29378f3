#pragma once

#include "cylperm/read/columns/case.hpp"

namespace cylperm {

/// The list without the rows that repeat an earlier one some whole periods away, to the digits that
/// are written. It remarks on those under `name`, and warns if its own box or its per cent do not
/// suit the lattice.
std::shared_ptr<const CylinderList> fitted_to(const Lattice& lattice,
                                              const std::shared_ptr<const CylinderList>& list,
                                              const std::string& name);

}  // namespace cylperm
