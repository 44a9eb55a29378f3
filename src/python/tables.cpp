#include "python/tables.hpp"

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/quantity.hpp"
#include "cylperm/read/text/matrix_text.hpp"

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

std::vector<Answer> answers_of(const std::string& name, const std::string& text) {
  const std::optional<Gradient> gradient = Gradient::named(name);
  if (!gradient) return {answer_of(name, text)};
  std::vector<Answer> values;
  for (const std::string& value : gradient->in_order(matrix_in(text))) {
    values.push_back(answer_of(gradient->derivative_at(0), value));
  }
  return numbered(std::move(values), *gradient);
}

}  // namespace

CaseTable table_of_answers(const std::vector<Case>& cases, const std::vector<NamedTexts>& answers) {
  CaseTable table{{}, cases.empty() ? std::vector<std::string>() : cases.front().warnings()};
  for (std::size_t index = 0; index < cases.size(); ++index) {
    CaseRow& row =
        table.rows.emplace_back(CaseRow{std::ssize(table.rows) + 1, cases[index], {}, {}});
    for (const auto& [name, text] : answers.at(index)) {
      std::ranges::move(answers_of(name, text), std::back_inserter(row.answers));
    }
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
