#include "python/tables.hpp"

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/quantity.hpp"

namespace cylperm::python {
namespace {

Answer answer_of(const std::string& name, const std::string& text) {
  if (!find_quantity(name)) {
    throw InputError(excerpt(name) +
                     " is no result that we know, such as eps_xx, S2, ratio1 or Ex");
  }
  Answer answer{name, Column::Part::whole, {}, text};
  // What is no finite number fails its row, as it does in a file.
  failure_of([&] {
    if (Expression number(text); !number.is_infinite()) answer.number = std::move(number);
  });
  return answer;
}

}  // namespace

CaseTable table_of_answers(const std::vector<Case>& cases, const std::vector<NamedTexts>& answers) {
  CaseTable table{{}, cases.empty() ? std::vector<std::string>() : cases.front().warnings()};
  for (std::size_t index = 0; index < cases.size(); ++index) {
    CaseRow& row =
        table.rows.emplace_back(CaseRow{std::ssize(table.rows) + 1, cases[index], {}, {}});
    for (const auto& [name, text] : answers.at(index)) row.answers.push_back(answer_of(name, text));
  }
  return table;
}

CaseTable table_of_source(const std::optional<std::string>& path, const std::string& text,
                          const GivenCases& defaults, ReadOptions options) {
  const Case given = defaults.read().at(0);
  options.defaults = to_record(defaults.inputs.front());
  options.cylinder_columns = defaults.cylinder_columns;
  if (defaults.cylinders) {
    options.defaults.push_back({"cylinders", "table"});
    options.cylinders = given.cylinders();
  }
  return path ? read_table_file(*path, options) : read_table(text, options);
}

}  // namespace cylperm::python
