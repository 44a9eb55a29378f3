#pragma once

// Holding another solver's results against the references. It needs cylperm::cylperm.

#include "cylperm/check/check.hpp"
#include "cylperm/check/check_output.hpp"
#include "cylperm/check/standard_cases.hpp"
#include "cylperm/check/study.hpp"
#include "cylperm/check/study_output.hpp"
#include "cylperm/cylperm.hpp"
