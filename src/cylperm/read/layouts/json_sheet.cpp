// JSON: every member ends in a row, holds for the rows beside it, or is warned of.

#include <fmt/format.h>

#include <set>
#include <utility>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/text.hpp"
#include "cylperm/read/columns/case.hpp"
#include "cylperm/read/layouts/json_object.hpp"
#include "cylperm/read/text/entry_text.hpp"

namespace cylperm {
namespace {

using Kind = JsonNode::Kind;
using Member = JsonObject::Member;

/// Without what only describes the run in a document that we wrote, or the types in one of pandas.
JsonNode without_descriptions(JsonNode document) {
  std::erase_if(document.children, [](const JsonNode& child) {
    return child.key == "schema" && find_member(child, "fields") != nullptr;
  });
  if (find_member(document, "format") != nullptr && find_member(document, "command") != nullptr) {
    std::erase_if(document.children, [](const JsonNode& child) {
      return !is_one_of(child.key,
                        {"inputs", "values", "rows", "points", "terms", "numeric_terms"});
    });
  }
  return document;
}

class JsonReader {
 public:
  JsonReader(const ReadOptions& options, const Vocabulary& vocabulary)
      : options_(options), vocabulary_(vocabulary) {}

  Sheet read(std::vector<JsonNode> documents) {
    const Place place = documents.size() == 1 ? Place::top : Place::row;
    for (JsonNode& document : documents) {
      if (document.kind == Kind::object) {
        const JsonNode object = without_descriptions(std::move(document));
        add_object(object, {}, {}, place);
      } else {
        add_table({{}, &document}, nullptr, {});
      }
    }
    for (Block& block : sheet_.blocks) {
      for (TextRow& row : block.table.rows) row.entries.resize(block.table.headings.size());
    }
    return std::move(sheet_);
  }

 private:
  enum class Place { top, row };

  bool is_result(const std::string& name) const {
    const auto meaning = vocabulary_.meaning_of(name);
    return meaning && meaning->is_result();
  }

  /// Whether a list of two can only be two values, and not a complex number.
  bool holds_two_values(const Member& list) const {
    const Column column = vocabulary_.meaning_of(list.name).value().column;
    const std::string& name = column.name;
    const std::vector<JsonNode>& entries = list.node->children;
    const bool real = is_one_of(name, {"fraction", "radius", "porosity", "diameter", "lattice"});
    return column.part != Column::Part::whole || is_indexed(*list.node) ||
           entries[0].kind != Kind::scalar ||
           (real && entries[1].text.find_first_not_of("0.") != std::string::npos);
  }

  /// The number of rows if the object's lists are columns; 0 if they are pairs.
  std::size_t column_length(const JsonObject& object, Place place) {
    std::vector<Member> ours;
    std::ranges::copy_if(object.lists, std::back_inserter(ours), [&](const Member& list) {
      return vocabulary_.meaning_of(list.name) || vocabulary_.meaning_of(list.name + "_xx");
    });
    for (const Member& list : ours) {
      if (list.node->children.size() != 2) return list.node->children.size();
    }
    const auto two_values = [&](const Member& list) {
      return !vocabulary_.meaning_of(list.name) || holds_two_values(list);
    };
    if (std::ranges::any_of(ours, two_values)) return 2;
    const bool only_lists = std::ranges::none_of(object.entries, [&](const NamedEntry& entry) {
      return vocabulary_.meaning_of(entry.name).has_value();
    });
    if (ours.empty() || place != Place::top || !only_lists || !object.tables.empty()) return 0;
    sheet_.warnings.push_back(fmt::format(
        R"(line {}: the lists of two were read as two rows; write a complex number as {{"re": …, "im": …}})",
        ours.front().node->line));
    return 2;
  }

  /// Each list that is no column becomes a pair, or is passed over.
  void settle_other_lists(JsonObject& object, std::size_t rows) {
    std::vector<Member> columns;
    for (const Member& list : std::exchange(object.lists, {})) {
      const std::size_t length = list.node->children.size();
      if (length == rows) {
        columns.push_back(list);
      } else if (!vocabulary_.meaning_of(list.name)) {
        pass_over(list);
      } else if (length == 2 || rows == 0) {
        object.add_pair(list);
      } else {
        throw InputError(
            fmt::format("line {}, column {}: it has {} values, and the lists beside it {}",
                        list.node->line, excerpt(list.name), length, rows));
      }
    }
    object.lists = std::move(columns);
  }

  void pass_over(const Member& list) {
    // An index of other numbers than whole ones may be an input that has lost its name.
    const bool counts = std::ranges::none_of(list.node->children, [](const JsonNode& label) {
      return !label.children.empty() || label.text.find('.') != std::string::npos;
    });
    if (list.name == "columns" || (list.name == "index" && counts) ||
        !warned_.insert(list.name).second) {
      return;
    }
    if (content_of(*list.node, vocabulary_).numbers && !vocabulary_.is_label(list.name)) {
      sheet_.warn(list.node->line, fmt::format("has the list {}, whose numbers were not checked",
                                               excerpt(list.name)));
    } else {
      sheet_.pass_over(list.node->line, "lists that are not rows");
    }
  }

  /// The object's own entries, and those around it that it does not overrule.
  static Record with_shared(Record entries, const Record& shared) {
    const Record own = entries;
    for (const NamedEntry& outer : shared) {
      const auto overrules = [&](const NamedEntry& entry) {
        return entry.name == outer.name || are_alternatives(entry.name, outer.name);
      };
      if (std::ranges::none_of(own, overrules)) entries.push_back(outer);
    }
    return entries;
  }

  void add_object(const JsonNode& node, const Record& shared, const std::string& table,
                  Place place) {
    JsonObject object(node, vocabulary_);
    const std::size_t rows = column_length(object, place);
    settle_other_lists(object, rows);
    const Record entries = with_shared(object.entries, shared);
    for (std::size_t index = 0; index < rows; ++index) {
      add_row_of_columns(object, index, entries, table);
    }

    Record around = entries;
    std::erase_if(around, [&](const NamedEntry& entry) {
      return is_result(entry.name) || is_error_of_result(entry.name);
    });
    const long before = std::ssize(places_);
    for (const JsonNode* row : object.keyed_rows) {
      add_object(*row, with_shared({{is_indexed(node) ? "index" : "key", row->key}}, around), table,
                 Place::row);
    }
    add_tables(object.tables, find_member(node, "columns"), around);

    const bool has_results = around.size() < entries.size();
    if (rows == 0 &&
        (std::ssize(places_) == before || (has_results && !repeats_a_row(entries, before)))) {
      add_row(std::ssize(places_) == before ? table : table + " beside its rows", node.line,
              entries);
    }
  }

  bool is_error_of_result(const std::string& name) const {
    return name.ends_with("_error") && is_result(name.substr(0, name.rfind('_')));
  }

  /// Our own documents repeat one row's values at the top.
  bool repeats_a_row(const Record& entries, long first_row) const {
    return std::any_of(places_.begin() + first_row, places_.end(), [&](const auto& place) {
      const TextTable& table = sheet_.blocks[place.first].table;
      const Entries& row = table.rows[place.second].entries;
      return std::ranges::all_of(entries, [&](const NamedEntry& entry) {
        const auto column = static_cast<std::size_t>(std::ranges::find(table.headings, entry.name) -
                                                     table.headings.begin());
        return column < row.size() && row[column] == entry.text;
      });
    });
  }

  void add_row_of_columns(const JsonObject& object, std::size_t index, const Record& shared,
                          const std::string& table) {
    JsonNode row{Kind::object, {}, {}, object.lists.front().node->children[index].line, {}};
    for (const Member& column : object.lists) {
      const JsonNode& entry = column.node->children[index];
      if (entry.key != object.lists.front().node->children[index].key && is_indexed(*column.node) &&
          is_indexed(*object.lists.front().node)) {
        throw InputError(fmt::format(
            "line {}, column {}: its rows are numbered differently from those beside it",
            entry.line, excerpt(column.name)));
      }
      row.children.push_back(entry);
      row.children.back().key = column.name;
    }
    add_object(row, shared, table, Place::row);
  }

  void add_tables(const std::vector<Member>& tables, const JsonNode* names, const Record& shared) {
    std::vector<JsonContent> contents;
    contents.reserve(tables.size());
    for (const Member& table : tables) {
      const bool named = names != nullptr && table.node->children.front().kind == Kind::array;
      contents.push_back(content_of(named ? *names : *table.node, vocabulary_));
      contents.back().results =
          contents.back().results || table.name.ends_with("terms") ||
          (!options_.headings.empty() && table.node->children.front().kind == Kind::array);
    }
    if (tables.size() == 2 && contents[0].inputs != contents[1].inputs &&
        contents[0].results != contents[1].results && contents[0].inputs != contents[0].results &&
        tables[0].node->children.size() == tables[1].node->children.size()) {
      return add_side_by_side(tables[0], tables[1], shared);
    }
    const bool any_results = std::ranges::any_of(contents, &JsonContent::results);
    for (std::size_t index = 0; index < tables.size(); ++index) {
      if (contents[index].results || (contents[index].inputs && !any_results)) {
        add_table(tables[index], names, shared);
      } else {
        pass_over(tables[index]);
      }
    }
  }

  /// One list has the cases, and the other their results.
  void add_side_by_side(const Member& left, const Member& right, const Record& shared) {
    for (std::size_t index = 0; index < left.node->children.size(); ++index) {
      JsonNode row{Kind::object,
                   {},
                   {},
                   right.node->children[index].line,
                   {left.node->children[index], right.node->children[index]}};
      row.children[0].key = left.name;
      row.children[1].key = right.name;
      add_object(row, shared, left.name, Place::row);
    }
  }

  /// Objects, or lists under `names`; without names, the user's headings or a first list give them.
  void add_table(const Member& table, const JsonNode* names, const Record& shared) {
    Entries headings = options_.headings;
    const auto take_names = [&](const JsonNode& list) {
      for (const JsonNode& name : list.children) headings.push_back(name.text);
    };
    if (headings.empty() && names != nullptr) take_names(*names);
    for (const JsonNode& row : table.node->children) {
      if (row.kind == Kind::object) {
        add_object(row, shared, table.name, Place::row);
      } else if (headings.empty() && row.kind == Kind::array) {
        take_names(row);
      } else if (row.kind == Kind::array && row.children.size() == headings.size()) {
        JsonNode named = row;
        for (std::size_t index = 0; index < headings.size(); ++index) {
          named.children[index].key = headings[index];
        }
        add_object(named, shared, table.name, Place::row);
      } else {
        throw InputError(fmt::format(
            "line {}: a row must be an object, or a list as long as the header", row.line));
      }
    }
  }

  void add_row(const std::string& table_name, long line, const Record& entries) {
    const auto [entry, is_new] = block_of_.try_emplace(table_name, sheet_.blocks.size());
    if (is_new) sheet_.blocks.emplace_back();
    TextTable& table = sheet_.blocks[entry->second].table;
    TextRow row{line, {}};
    for (const auto& [name, text] : entries) {
      const auto [column, is_new_column] =
          column_of_.try_emplace({entry->second, name}, table.headings.size());
      if (is_new_column) table.headings.push_back(name);
      row.entries.resize(table.headings.size());
      row.entries[column->second] = text;
    }
    places_.emplace_back(entry->second, table.rows.size());
    table.add(std::move(row));
  }

  const ReadOptions& options_;
  const Vocabulary& vocabulary_;
  Sheet sheet_;
  std::map<std::string, std::size_t> block_of_;
  std::map<std::pair<std::size_t, std::string>, std::size_t> column_of_;
  /// The block and the position of each row, in the order of reading.
  std::vector<std::pair<std::size_t, std::size_t>> places_;
  std::set<std::string> warned_;
};

}  // namespace

Sheet read_json_sheet(std::string_view text, const ReadOptions& options,
                      const Vocabulary& vocabulary) {
  return JsonReader(options, vocabulary).read(parse_json(text));
}

}  // namespace cylperm
