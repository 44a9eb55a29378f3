#include "python/given.hpp"

#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/columns/columns.hpp"
#include "cylperm/read/columns/derived_inputs.hpp"
#include "cylperm/read/cylinders/cylinder_file.hpp"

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

GivenCases given_cases(std::vector<NamedTexts> inputs, std::optional<std::string> cylinders,
                       const NamedTexts& renamed, std::vector<std::string> labels,
                       std::vector<std::string> headings, bool beside_table) {
  return {std::move(inputs),
          std::move(cylinders),
          {to_record(renamed), std::move(labels), std::move(headings), beside_table}};
}

ReadOptions read_options(const NamedTexts& renamed, std::vector<std::string> labels,
                         std::vector<std::string> headings, const NamedTexts& wide) {
  if (wide.size() > 1) throw InputError("wide maps one input to one result");
  ReadOptions options{{}, to_record(renamed), std::move(labels), std::move(headings)};
  if (!wide.empty()) options.wide = to_record(wide).front();
  return options;
}

std::optional<Meaning> column_of(const std::string& heading, const NamedTexts& renamed,
                                 bool of_cylinders) {
  using Purpose = ReadOptions::Purpose;
  const Vocabulary vocabulary({.renamed = to_record(renamed),
                               .purpose = of_cylinders ? Purpose::cylinders : Purpose::check});
  const std::optional<Meaning> meaning = vocabulary.meaning_of(heading);
  return meaning ? meaning : vocabulary.meaning_of(heading, FirstIndex::zero);
}

std::vector<Case> GivenCases::read() const {
  CylinderFiles files({}, cylinder_columns);
  if (cylinders) {
    files.add("table", std::make_shared<const CylinderList>(with_context("cylinders", [&] {
                return read_cylinders(*cylinders, cylinder_columns);
              })));
  }
  std::vector<Case> cases;
  for (const NamedTexts& texts : inputs) {
    Record record = to_record(texts);
    reject_alternatives(record);
    if (cylinders) record.push_back({"cylinders", "table"});
    cases.push_back(files.attach(Case(with_derived_inputs(std::move(record)))));
  }
  return cases;
}

}  // namespace cylperm::python
