#pragma once

#include "verify/report/figures.hpp"

namespace cylperm::report {

/// One HTML page that needs no other file and no network.
std::string page(const audit::Audit& audit, const Figures& figures);

}  // namespace cylperm::report
