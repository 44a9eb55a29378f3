#pragma once

// A cell as files for meshers, FFT codes and viewers. It needs cylperm::cylperm.

#include "cylperm/cylperm.hpp"
#include "cylperm/geometry/geometry_files.hpp"
#include "cylperm/system/files.hpp"
