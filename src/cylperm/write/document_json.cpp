#include <nlohmann/json.hpp>

#include "cylperm/write/document.hpp"
#include "cylperm/write/row_stream.hpp"

namespace cylperm {
namespace {

using OrderedJson = nlohmann::ordered_json;

OrderedJson json_of(const Record& record) {
  OrderedJson object = OrderedJson::object();
  for (const auto& [name, text] : record) object[name] = text;
  return object;
}

OrderedJson json_of(const NamedValues& values) {
  OrderedJson object = OrderedJson::object();
  // Appended directly: the names differ, and looking each up would take quadratic time.
  auto& members = object.get_ref<OrderedJson::object_t&>();
  members.reserve(values.size());
  for (const auto& [name, value] : values) {
    members.emplace_back(name,
                         OrderedJson{{"re", value.re}, {"im", value.im}, {"error", value.error}});
  }
  return object;
}

void add_facts(OrderedJson& object, const std::vector<Fact>& facts) {
  for (const Fact& fact : facts) {
    OrderedJson& member = object[fact.name];
    std::visit(
        [&]<class Content>(const Content& content) {
          if constexpr (!std::same_as<Content, std::monostate>) member = content;
        },
        fact.content);
  }
}

OrderedJson json_of(const ResultRow& row) {
  OrderedJson object = OrderedJson::object();
  if (!row.inputs.empty()) object["inputs"] = json_of(row.inputs);
  add_facts(object, row.facts);
  if (!row.values.empty()) object["values"] = json_of(row.values);
  return object;
}

std::string text_of(const OrderedJson& json) {
  return json.dump(1, ' ', false, OrderedJson::error_handler_t::replace);
}

}  // namespace

void write_json(const Document& document, const std::string& list_name, const RowStream& rows,
                const Sink& sink) {
  const std::string head = to_json(document);
  sink(head.substr(0, head.rfind("\n}")) + ",\n " + text_of(list_name) + ": [");
  for (std::size_t index = 0; index < rows.count; ++index) {
    std::string indented = index == 0 ? "\n  " : ",\n  ";
    for (const char c : text_of(json_of(rows.entry(index).row))) {
      (indented += c).append(c == '\n' ? 2 : 0, ' ');
    }
    sink(indented);
  }
  sink("\n ]\n}\n");
}

std::string to_json(const Document& document) {
  OrderedJson json{{"format", format_version},           {"command", document.command},
                   {"inputs", json_of(document.inputs)}, {"digits", document.digits},
                   {"proven", document.proven},          {"warnings", document.warnings}};
  add_facts(json, document.facts);
  if (!document.values.empty()) json["values"] = json_of(document.values);
  for (const ResultList& list : document.lists) {
    OrderedJson& rows = json[list.name] = OrderedJson::array();
    for (const ResultRow& row : list.rows) rows.push_back(json_of(row));
  }
  return text_of(json) + '\n';
}

}  // namespace cylperm
