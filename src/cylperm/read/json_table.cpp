#include <fmt/format.h>

#include <map>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/text.hpp"
#include "cylperm/read/columns.hpp"
#include "cylperm/read/json_tree.hpp"
#include "cylperm/read/raw_table.hpp"
#include "cylperm/read/record.hpp"
#include "cylperm/read/split.hpp"

namespace cylperm {
namespace {

using Kind = JsonNode::Kind;

bool is_ours(const JsonNode& node) { return recognise_column(node.key).has_value(); }

/// The keys of pandas' default form: {"tau": {"0": …, "1": …}, …}.
bool is_indexed(const JsonNode& node) {
  return node.kind == Kind::object && !node.children.empty() &&
         std::ranges::all_of(node.children, [](const JsonNode& child) {
           return std::ranges::all_of(child.key, is_digit);
         });
}

/// Adds a member's cells: [re, im] and {"re": …, "im": …} give two;
/// groups such as "inputs" dissolve.
void flatten(const JsonNode& node, const std::string& name, Record& cells) {
  const bool ours = recognise_column(name).has_value();
  if (node.kind == Kind::scalar) {
    cells.push_back({name, std::string(trimmed(node.text))});
  } else if (node.kind == Kind::object) {
    for (const JsonNode& child : node.children) {
      flatten(child, ours ? name + "_" + child.key : child.key, cells);
    }
  } else if (ours && node.children.size() == 2) {
    flatten(node.children[0], name + "_re", cells);
    flatten(node.children[1], name + "_im", cells);
  } else if (ours) {
    throw InputError(fmt::format("line {}, column {}: a list must be a pair [re, im]", node.line,
                                 excerpt(name)));
  }
}

class JsonTableBuilder {
 public:
  void add_document(const JsonNode& document) {
    const auto rows = std::ranges::find_if(document.children, [](const JsonNode& child) {
      return child.kind == Kind::array &&
             is_one_of(child.key, {"rows", "cases", "data", "results", "points"});
    });
    if (document.kind == Kind::array) {
      add_rows(document.children, nullptr, {});
    } else if (rows != document.children.end()) {
      const auto names = std::ranges::find(document.children, "columns", &JsonNode::key);
      add_rows(rows->children, names == document.children.end() ? nullptr : &*names,
               shared_inputs(document));
    } else if (is_table_of_columns(document)) {
      add_columns(document);
    } else {
      add_object(document, {});
    }
  }

  RawTable finish() {
    if (std::ranges::none_of(table_.headings, [](const std::string& name) {
          return recognise_column(name).has_value();
        })) {
      throw InputError(
          R"(no columns found: the JSON must hold objects such as {"tau": "i", "fraction": 0.5, ...})");
    }
    for (RawRow& row : table_.rows) row.cells.resize(table_.headings.size());
    return std::move(table_);
  }

 private:
  /// Inputs beside the list of rows hold for every row that lacks them.
  static Record shared_inputs(const JsonNode& document) {
    Record cells;
    for (const JsonNode& child : document.children) {
      if (is_ours(child) || child.key == "inputs") flatten(child, child.key, cells);
    }
    std::erase_if(cells, [](const Field& cell) {
      const auto column = recognise_column(cell.name);
      return !column || column->role != Column::Role::input;
    });
    return cells;
  }

  /// Every member of ours is a list of one length; two-element lists throughout are two rows.
  static bool is_table_of_columns(const JsonNode& document) {
    return std::ranges::any_of(document.children, is_ours) &&
           std::ranges::all_of(document.children, [](const JsonNode& child) {
             return !is_ours(child) || child.kind == Kind::array || is_indexed(child);
           });
  }

  void add_columns(const JsonNode& document) {
    const JsonNode& first = *std::ranges::find_if(document.children, is_ours);
    std::vector<const JsonNode*> columns;
    for (const JsonNode& column : document.children) {
      if (column.children.size() == first.children.size()) {
        columns.push_back(&column);
      } else if (is_ours(column)) {
        throw InputError(fmt::format("line {}, column {}: its length differs from that of {}",
                                     column.line, excerpt(column.key), excerpt(first.key)));
      }
    }
    for (std::size_t index = 0; index < first.children.size(); ++index) {
      Record cells;
      for (const JsonNode* column : columns) flatten(column->children[index], column->key, cells);
      add_row(first.children[index].line, cells);
    }
  }

  /// Objects, or lists under `names`; without `names`, a first list gives them.
  void add_rows(const std::vector<JsonNode>& rows, const JsonNode* names, const Record& shared) {
    for (const JsonNode& row : rows) {
      if (row.kind == Kind::object) {
        add_object(row, shared);
      } else if (names == nullptr) {
        names = &row;
      } else if (row.kind == Kind::array && row.children.size() == names->children.size()) {
        JsonNode named = row;
        for (std::size_t index = 0; index < row.children.size(); ++index) {
          named.children[index].key = names->children[index].text;
        }
        add_object(named, shared);
      } else {
        throw InputError(fmt::format(
            "line {}: a row must be an object, or a list as long as the header", row.line));
      }
    }
  }

  void add_object(const JsonNode& object, const Record& shared) {
    Record cells;
    for (const JsonNode& member : object.children) flatten(member, member.key, cells);
    for (const Field& input : shared) {
      if (find(cells, input.name) == nullptr) cells.push_back(input);
    }
    add_row(object.line, cells);
  }

  void add_row(long line, const Record& cells) {
    RawRow row{line, {}};
    for (const auto& [name, text] : cells) {
      const auto [column, is_new] = column_of_.try_emplace(name, table_.headings.size());
      if (is_new) table_.headings.push_back(name);
      row.cells.resize(table_.headings.size());
      std::string& cell = row.cells[column->second];
      if (!cell.empty() && cell != text && recognise_column(name)) {
        throw InputError(fmt::format("line {}, column {}: it is given twice", line, excerpt(name)));
      }
      cell = text;
    }
    table_.add(std::move(row));
  }

  RawTable table_;
  std::map<std::string, std::size_t> column_of_;
};

}  // namespace

RawTable read_json_table(std::string_view text) {
  JsonTableBuilder builder;
  for (const JsonNode& document : parse_json(text)) builder.add_document(document);
  return builder.finish();
}

}  // namespace cylperm
