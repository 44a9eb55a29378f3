#pragma once

// The options that several commands share.

#include <initializer_list>

#include "cli/cases.hpp"
#include "cylperm/composite/tensor.hpp"
#include "cylperm/read/columns/case.hpp"

namespace cylperm::cli {

Options lattice_options();
/// The lattice's, and the cylinders' size.
Options geometry_options();
/// --column, --label and --columns, for a command whose only table is its list of cylinders.
Options lone_table_options();
/// The geometry's, and the materials.
Options composite_options();
Option model_option();
/// --model, --truncation and --order.
Options method_options();
Option derivative_option();
Option mean_field_option();

Options joined(std::initializer_list<Options> lists);

/// The inputs among the arguments, under the names of table columns.
Case case_of(const Arguments& arguments);
/// The same with its table of cylinders read.
Case loaded_case_of(const Arguments& arguments, OtherTable other = OtherTable::present);
/// With a list of cylinders, each has its own derivatives.
Method method_of(const Arguments& arguments, bool has_list = false);

}  // namespace cylperm::cli
