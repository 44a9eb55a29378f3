#pragma once

#include <pybind11/pybind11.h>

namespace cylperm::python {

void bind_geometry(pybind11::module_& module);

}  // namespace cylperm::python
