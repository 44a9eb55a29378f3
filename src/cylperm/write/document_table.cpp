#include <fmt/format.h>

#include "cylperm/numeric/text.hpp"
#include "cylperm/write/document.hpp"
#include "cylperm/write/escape.hpp"

namespace cylperm {
namespace {

struct FactText {
  std::string operator()(std::monostate /*nothing*/) const { return {}; }
  std::string operator()(const std::map<std::string, long>& powers) const {
    std::string text;
    for (const auto& [name, power] : powers) {
      text += fmt::format("{}{}^{}", text.empty() ? "" : "*", name, power);
    }
    return text;
  }
  std::string operator()(const auto& content) const { return fmt::format("{}", content); }
};

Record labels_of(const ResultRow& row) {
  Record record = row.inputs;
  for (const Fact& fact : row.facts) {
    record.push_back({fact.name, std::visit(FactText(), fact.content)});
  }
  return record;
}

/// A header and rows of equal length. A name that only some rows have stays beside its neighbours.
std::vector<std::vector<std::string>> grid_of(std::vector<Record> records) {
  std::vector<std::string> names;
  for (const Record& record : records) {
    auto next = names.begin();
    for (const Field& field : record) {
      if (next == names.end() || *next != field.name) {
        const auto known = std::ranges::find(names, field.name);
        next = known != names.end() ? known : names.insert(next, field.name);
      }
      ++next;
    }
  }
  std::map<std::string_view, std::size_t> column_of;
  for (std::size_t column = 0; column < names.size(); ++column) column_of[names[column]] = column;

  std::vector<std::vector<std::string>> grid{names};
  for (Record& record : records) {
    std::vector<std::string>& cells = grid.emplace_back(names.size());
    for (Field& field : record) cells[column_of[field.name]] = std::move(field.text);
  }
  return grid;
}

std::string aligned(std::vector<std::vector<std::string>> grid) {
  // One long entry should not push the rest of a column off the screen.
  constexpr std::size_t widest = 160;
  std::vector<std::size_t> widths(grid.empty() ? 0 : grid.front().size());
  for (auto& cells : grid) {
    for (std::size_t column = 0; column < cells.size(); ++column) {
      cells[column] = escape_terminal(cells[column]);
      widths[column] = std::max(widths[column], std::min(cells[column].size(), widest));
    }
  }
  std::string text;
  for (const auto& cells : grid) {
    for (std::size_t column = 0; column < cells.size(); ++column) {
      fmt::format_to(std::back_inserter(text), "{:{}}  ", cells[column],
                     std::max(widths[column], std::size_t{1}));
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

}  // namespace

Fact text_or_nothing(std::string name, const std::string& text) {
  Fact fact{std::move(name), {}};
  if (!text.empty()) fact.content = text;
  return fact;
}

void add_extras(ResultRow& row, const Record& extras) {
  const auto is_taken = [&](const std::string& name) {
    return find(row.inputs, name) != nullptr ||
           std::ranges::count(row.facts, name, &Fact::name) > 0 ||
           std::ranges::any_of(row.values, [&](const NamedValue& value) {
             return name.starts_with(value.name) &&
                    is_one_of(name.substr(value.name.size()), {"", "_re", "_im", "_error"});
           });
  };
  for (Field extra : extras) {
    while (is_taken(extra.name)) extra.name += "_given";
    row.inputs.push_back(std::move(extra));
  }
}

std::string to_csv(const std::vector<ResultRow>& rows) {
  return to_csv(rows, std::vector<Record>(rows.size()));
}

std::string to_csv(const std::vector<ResultRow>& rows, const std::vector<Record>& copies) {
  std::vector<Record> records;
  for (const ResultRow& row : rows) {
    Record& record = records.emplace_back(labels_of(row));
    for (Field& field : record) {
      field = {escape_spreadsheet(field.name), escape_spreadsheet(field.text)};
    }
    for (const auto& [name, value] : row.values) {
      append(record,
             {{name + "_re", value.re}, {name + "_im", value.im}, {name + "_error", value.error}});
    }
    for (const Field& copy : copies[records.size() - 1]) {
      if (find(row.inputs, copy.name) == nullptr) record.push_back(copy);
    }
  }
  return to_plain_csv(std::move(records));
}

std::string to_plain_csv(std::vector<Record> records) {
  std::string text;
  for (const auto& cells : grid_of(std::move(records))) {
    for (const std::string& cell : cells) (text += escape_csv(cell)) += ',';
    if (!cells.empty()) text.back() = '\n';
  }
  return text;
}

std::string to_csv(const NamedValues& values) {
  std::string text = "name,re,im,error\n";
  for (const auto& [name, value] : values) {
    text += fmt::format("{},{},{},{}\n", name, value.re, value.im, value.error);
  }
  return text;
}

std::string to_text(const std::vector<ResultRow>& rows) {
  std::vector<Record> records;
  for (const ResultRow& row : rows) {
    Record& record = records.emplace_back(labels_of(row));
    for (const auto& [name, value] : row.values) record.push_back({name, value.to_string()});
  }
  return aligned(grid_of(std::move(records)));
}

std::string to_text(const NamedValues& values) {
  std::vector<std::vector<std::string>> grid;
  for (const auto& [name, value] : values) {
    grid.push_back({name, value.to_string(), "± " + value.error});
  }
  return aligned(std::move(grid));
}

}  // namespace cylperm
