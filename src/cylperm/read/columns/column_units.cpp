#include "cylperm/read/columns/column_units.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/text/units.hpp"

namespace cylperm {
namespace {

bool has_dimension(const UsedColumn& column) {
  return !is_no_unit(column.meaning.unit) && !is_per_cent(column.meaning.unit);
}

/// Each to the unit of the first.
void convert_alike(const std::vector<UsedColumn>& columns, bool of_cylinders, ColumnPlan& plan) {
  for (const UsedColumn& column : columns) {
    const std::string& unit = column.meaning.unit;
    const std::string& wanted = columns.front().meaning.unit;
    const std::optional<long> from = power_of_length(unit);
    const std::optional<long> to = power_of_length(wanted);
    if (column.meaning.column.is_length() && from && to) {
      plan.scales[column.index].power_of_ten = *from - *to;
    } else if (!are_one_unit(unit, wanted)) {
      plan.warnings.push_back(fmt::format("{} and {} have different units, which are not converted",
                                          excerpt(columns.front().heading),
                                          excerpt(column.heading)));
      if (of_cylinders && !unit.empty() && !wanted.empty()) throw InputError(plan.warnings.back());
    }
  }
}

}  // namespace

void settle_units(std::vector<UsedColumn> columns, bool of_cylinders, ColumnPlan& plan) {
  // The periods have the unit of the centres, so a size never sets it.
  std::ranges::stable_sort(columns, {}, [](const UsedColumn& column) {
    return is_one_of(column.meaning.column.name, {"radius", "diameter"});
  });
  std::vector<UsedColumn> lengths;
  std::vector<UsedColumn> properties;
  for (const UsedColumn& column : columns) {
    plan.scales[column.index].unit = column.meaning.unit;
    if (column.meaning.column.is_length() && (of_cylinders || has_dimension(column))) {
      lengths.push_back(column);
    }
    if (!column.meaning.property.empty() && has_dimension(column)) properties.push_back(column);
  }
  convert_alike(lengths, of_cylinders, plan);
  convert_alike(properties, of_cylinders, plan);

  if (lengths.empty() || is_one_of(lengths.front().meaning.unit, {"", "m"})) return;
  for (const UsedColumn& column : columns) {
    if (is_one_of(column.meaning.column.name, {"resistance", "conductance"}) &&
        has_dimension(column)) {
      plan.warnings.push_back(
          fmt::format("{} is not converted, but taken with the unit of length of {}",
                      excerpt(column.heading), excerpt(lengths.front().heading)));
    }
  }
}

}  // namespace cylperm
