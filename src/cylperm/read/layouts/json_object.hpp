#pragma once

#include <utility>

#include "cylperm/read/layouts/json_tree.hpp"
#include "cylperm/read/layouts/sheet.hpp"

namespace cylperm {

/// A JSON object with its groups, such as "inputs" and "params", dissolved.
class JsonObject {
 public:
  struct Member {
    std::string name;
    const JsonNode* node;
  };

  JsonObject(const JsonNode& object, const Vocabulary& vocabulary);

  /// Adds a value under this name: an entry, or several for a complex number or a tensor.
  void add(const std::string& name, const JsonNode& node, const std::string& group = {});

  /// Adds [re, im] as one entry. Throws InputError for any other list.
  void add_pair(const Member& pair);

  Record entries;
  /// Lists of values: the columns of a table, or pairs.
  std::vector<Member> lists;
  /// Lists of rows.
  std::vector<Member> tables;
  /// Members that are each a row, as in {"0": {…}, "1": {…}}.
  std::vector<const JsonNode*> keyed_rows;

 private:
  void dissolve(const JsonNode& object, const std::string& name);
  void add_entry(const std::string& name, const JsonNode& node, const std::string& group);
  void add_array(const std::string& name, const JsonNode& array);
  void find_keyed_rows(const JsonNode& object);

  const Vocabulary* vocabulary_;
};

/// The keys of pandas' forms: "0", "1", ….
bool is_indexed(const JsonNode& node);

/// Which roles the keys within a value have, at any depth.
struct JsonContent {
  bool inputs = false;
  bool results = false;
  bool numbers = false;
};
JsonContent content_of(const JsonNode& node, const Vocabulary& vocabulary);

}  // namespace cylperm
