#pragma once

// Holding another solver's results against the references. It needs cylperm::cylperm.

#include "cylperm/check/check.hpp"
#include "cylperm/check/report/check_output.hpp"
#include "cylperm/check/report/study_output.hpp"
#include "cylperm/check/standard_cases.hpp"
#include "cylperm/check/study/study.hpp"
#include "cylperm/cylperm.hpp"
