#include "python/given.hpp"

#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/columns/columns.hpp"
#include "cylperm/read/columns/derived_inputs.hpp"
#include "cylperm/read/cylinder_file.hpp"

namespace cylperm::python {

Record to_record(const NamedTexts& texts) {
  Record record;
  for (const auto& [name, text] : texts) record.push_back({name, text});
  return record;
}

bool is_input(const std::string& name) {
  if (with_derived_inputs({{name, "1"}}).front().name != name) return true;
  const std::optional<Column> column = recognise_column(name);
  return column && column->role == Column::Role::input && column->name == name &&
         !is_one_of(name, {"rtol", "h_power", "alpha_power"});
}

std::vector<Case> GivenCases::read() const {
  std::shared_ptr<const CylinderList> shared;
  if (cylinders) {
    shared = std::make_shared<const CylinderList>(
        with_context("cylinders", [&] { return read_cylinders(*cylinders); }));
  }
  CylinderFiles files;
  std::vector<Case> cases;
  for (const NamedTexts& texts : inputs) {
    Record record = to_record(texts);
    reject_alternatives(record);
    const Case given(with_derived_inputs(std::move(record)));
    cases.push_back(shared ? given.with("cylinders", "table").with_cylinders(shared)
                           : files.attach(given));
  }
  return cases;
}

}  // namespace cylperm::python
