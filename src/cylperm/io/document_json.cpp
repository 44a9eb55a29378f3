#include <nlohmann/json.hpp>

#include "cylperm/io/document.hpp"

namespace cylperm {
namespace {

using Json = nlohmann::ordered_json;

Json json_of(const Record& record) {
  Json object = Json::object();
  for (const auto& [name, text] : record) object[name] = text;
  return object;
}

Json json_of(const NamedValues& values) {
  Json object = Json::object();
  // Appended directly: the names differ, and looking each up would take quadratic time.
  auto& members = object.get_ref<Json::object_t&>();
  members.reserve(values.size());
  for (const auto& [name, value] : values) {
    members.emplace_back(name, Json{{"re", value.re}, {"im", value.im}, {"error", value.error}});
  }
  return object;
}

void add_facts(Json& object, const std::vector<Fact>& facts) {
  for (const Fact& fact : facts) {
    Json& member = object[fact.name];
    std::visit(
        [&]<class Content>(const Content& content) {
          if constexpr (!std::same_as<Content, std::monostate>) member = content;
        },
        fact.content);
  }
}

Json json_of(const ResultRow& row) {
  Json object = Json::object();
  if (!row.inputs.empty()) object["inputs"] = json_of(row.inputs);
  add_facts(object, row.facts);
  if (!row.values.empty()) object["values"] = json_of(row.values);
  return object;
}

}  // namespace

std::string to_json(const Document& document) {
  Json json{{"format", format_version},           {"command", document.command},
            {"inputs", json_of(document.inputs)}, {"digits", document.digits},
            {"proven", document.proven},          {"warnings", document.warnings}};
  add_facts(json, document.facts);
  if (!document.values.empty()) json["values"] = json_of(document.values);
  for (const ResultList& list : document.lists) {
    Json& rows = json[list.name] = Json::array();
    for (const ResultRow& row : list.rows) rows.push_back(json_of(row));
  }
  return json.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace cylperm
