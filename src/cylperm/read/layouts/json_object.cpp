#include "cylperm/read/layouts/json_object.hpp"

#include <fmt/format.h>

#include <set>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/numeric/text.hpp"
#include "cylperm/read/columns/derivative_heading.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/split.hpp"

namespace cylperm {
namespace {

using Kind = JsonNode::Kind;

bool is_scalar(const JsonNode& node) { return node.kind == Kind::scalar; }

bool is_matrix(const JsonNode& node) {
  const std::size_t size = node.children.size();
  return (size == 2 || size == 3) && std::ranges::all_of(node.children, [&](const JsonNode& row) {
           return row.kind == Kind::array && row.children.size() == size &&
                  std::ranges::all_of(row.children, [](const JsonNode& entry) {
                    return entry.children.size() <= 3 &&
                           std::ranges::all_of(entry.children, is_scalar);
                  });
         });
}

/// {"re": …, "im": …}.
bool is_complex_number(const JsonNode& node) {
  return node.kind == Kind::object && !node.children.empty() &&
         std::ranges::all_of(node.children, [](const JsonNode& part) {
           return is_one_of(lower_case(part.key), {"re", "im", "real", "imag", "error"});
         });
}

/// The powers of the sums in a term of our own series, as the CSV has them.
std::string product_text(const JsonNode& powers) {
  std::string text;
  for (const JsonNode& power : powers.children) {
    text += fmt::format("{}{}^{}", text.empty() ? "" : "*", power.key, power.text);
  }
  return text;
}

/// A scalar, or a complex number in either form.
std::string number_text(const JsonNode& node) {
  if (is_scalar(node)) return std::string(trimmed(node.text));
  const std::vector<JsonNode>& parts = node.children;
  if (parts.size() != 2 || !std::ranges::all_of(parts, is_scalar) ||
      (node.kind == Kind::object &&
       (!is_complex_number(node) || find_member(node, "error") != nullptr))) {
    throw InputError("an entry is neither a number nor a pair [re, im]");
  }
  const bool reversed = lower_case(parts[0].key).starts_with("im");
  return fmt::format("({}, {})", parts[reversed ? 1 : 0].text, parts[reversed ? 0 : 1].text);
}

/// As a matrix: a plain list is its one row, and each list in it is otherwise a row.
std::vector<Entries> rows_of(const JsonNode& list, const Gradient& gradient) {
  Entries keys;
  std::ranges::transform(list.children, std::back_inserter(keys), &JsonNode::key);
  require_rising(keys);
  std::vector<Entries> rows;
  for (const JsonNode& child : list.children) {
    // In a list of single values, a list of two is a complex number.
    const bool is_row = child.kind == Kind::array &&
                        (gradient.values_per_cylinder() == 2 || child.children.size() != 2);
    if (is_row || rows.empty()) rows.emplace_back();
    if (is_row) {
      std::ranges::transform(child.children, std::back_inserter(rows.back()), number_text);
    } else {
      rows.back().push_back(number_text(child));
    }
  }
  return rows;
}

void gather_results(const JsonNode& node, const Vocabulary& vocabulary,
                    std::set<std::string>& keys) {
  for (const JsonNode& child : node.children) {
    const auto meaning = vocabulary.meaning_of(child.key);
    if (meaning && meaning->is_result()) keys.insert(child.key);
    if (!meaning && child.kind == Kind::object) gather_results(child, vocabulary, keys);
  }
}

/// Automatic differentiation keys a gradient by the inputs, as in {"grad": {"fraction": 2.9}}.
bool is_gradient(const JsonNode& object, std::string_view name, const Vocabulary& vocabulary) {
  return names_gradient(name.substr(0, name.find('.'))) && !content_of(object, vocabulary).results;
}

/// Whether this member of a gradient would be mistaken for an input, or may hold one that would.
bool resembles_input(const JsonNode& member, const Vocabulary& vocabulary) {
  const auto meaning = vocabulary.meaning_of(member.key);
  // The mean field is a gradient itself.
  return meaning ? !meaning->column.name.starts_with("mean_field") : member.kind == Kind::object;
}

}  // namespace

bool is_indexed(const JsonNode& node) {
  return node.kind == Kind::object && !node.children.empty() &&
         std::ranges::all_of(node.children, [](const JsonNode& child) {
           return !child.key.empty() && std::ranges::all_of(child.key, is_digit);
         });
}

JsonContent content_of(const JsonNode& node, const Vocabulary& vocabulary) {
  JsonContent content{.numbers = starts_with_number(node.text)};
  // A list of lists has its names among its values.
  for (const std::string& word : {node.key, content.numbers ? std::string() : node.text}) {
    if (const auto meaning = word.empty() ? std::nullopt : vocabulary.meaning_of(word)) {
      (meaning->is_result() ? content.results : content.inputs) = true;
    }
  }
  for (const JsonNode& child : node.children) {
    if (content.inputs && content.results) break;
    const JsonContent inner = content_of(child, vocabulary);
    content = {content.inputs || inner.inputs, content.results || inner.results,
               content.numbers || inner.numbers};
  }
  return content;
}

JsonObject::JsonObject(const JsonNode& object, const Vocabulary& vocabulary)
    : vocabulary_(&vocabulary) {
  dissolve(object, {});
}

// Objects side by side are rows if they are numbered, or if they have a result in common.
void JsonObject::find_keyed_rows(const JsonNode& object) {
  std::vector<std::pair<const JsonNode*, std::set<std::string>>> candidates;
  std::map<std::string, long> uses;
  for (const JsonNode& child : object.children) {
    if (child.kind != Kind::object || vocabulary_->meaning_of(child.key)) continue;
    gather_results(child, *vocabulary_,
                   candidates.emplace_back(&child, std::set<std::string>()).second);
    for (const std::string& key : candidates.back().second) ++uses[key];
  }
  const bool numbered = is_indexed(object);
  const bool alike = std::ranges::any_of(uses, [](const auto& use) { return use.second > 1; });
  for (const auto& [child, results] : candidates) {
    if (numbered || (alike && !results.empty())) keyed_rows.push_back(child);
  }
}

void JsonObject::dissolve(const JsonNode& object, const std::string& name) {
  const std::size_t earlier = keyed_rows.size();
  find_keyed_rows(object);
  const std::set<const JsonNode*> rows(keyed_rows.begin() + static_cast<long>(earlier),
                                       keyed_rows.end());
  const bool of_derivatives = is_gradient(object, name, *vocabulary_);
  for (const JsonNode& child : object.children) {
    if (rows.contains(&child)) continue;
    if (of_derivatives && resembles_input(child, *vocabulary_)) {
      add(name + "." + child.key, child, name);
      continue;
    }
    // {"eps_xx": {"re": …}} and {"matrix": {"k": …}} are named by both keys.
    const std::string joined = name + "_" + child.key;
    const bool needs_group =
        !name.empty() && (recognise_column(name) || is_complex_number(object) ||
                          (vocabulary_->meaning_of(joined) && !vocabulary_->meaning_of(child.key)));
    add(needs_group ? joined : child.key, child, name);
  }
}

void JsonObject::add_entry(const std::string& name, const JsonNode& node,
                           const std::string& group) {
  const std::string text(trimmed(node.text));
  const std::string* earlier = find(entries, name);
  if (earlier == nullptr) return entries.push_back({name, text});
  if (*earlier == text) return;
  if (vocabulary_->meaning_of(name)) {
    throw InputError(
        fmt::format("line {}, column {}: it is given twice", node.line, excerpt(name)));
  }
  limits::require_within("the number of columns", std::ssize(entries), 0, limits::table_columns);
  add_entry(group + "_" + name, node, group);
}

void JsonObject::add_array(const std::string& name, const JsonNode& array) {
  const auto entry = vocabulary_->meaning_of(name + "_xx");
  const bool tensor = (entry && entry->column.name == "eps_xx") ||
                      is_one_of(lower_case(name), {"tensor", "matrix", "effective_tensor"});
  if (tensor && is_matrix(array)) {
    for (std::size_t i = 0; i < array.children.size(); ++i) {
      for (std::size_t j = 0; j < array.children.size(); ++j) {
        add(std::string("eps_") + "xyz"[i] + "xyz"[j], array.children[i].children[j]);
      }
    }
    return;
  }
  const bool of_values = tensor || vocabulary_->meaning_of(name) ||
                         std::ranges::all_of(array.children, [](const JsonNode& child) {
                           return is_scalar(child) || is_complex_number(child);
                         });
  (of_values ? lists : tables).push_back({name, &array});
}

void JsonObject::add(const std::string& name, const JsonNode& node, const std::string& group) {
  limits::require_within("the number of columns", std::ssize(entries), 0, limits::table_columns);
  if (is_scalar(node)) return add_entry(name, node, group);
  if (name == "sums" && find(entries, "h_power") != nullptr) {
    return entries.push_back({name, product_text(node)});
  }
  const bool is_list = node.kind == Kind::array || is_indexed(node);
  if (const auto meaning = is_list ? vocabulary_->meaning_of(name) : std::nullopt;
      meaning && meaning->gradient) {
    const Gradient& gradient = *meaning->gradient;
    const std::string values =
        with_context(fmt::format("line {}, column {}", node.line, excerpt(name)),
                     [&] { return packed(gradient.in_order(rows_of(node, gradient))); });
    return add_entry(name, {Kind::scalar, {}, values, node.line, {}}, group);
  }
  if (node.children.empty()) return;
  if (node.kind == Kind::array) return add_array(name, node);
  const bool column =
      is_indexed(node) &&
      !vocabulary_->meaning_of(name + "_" + node.children.front().key, FirstIndex::zero) &&
      (vocabulary_->meaning_of(name) || std::ranges::all_of(node.children, is_scalar));
  if (column) return lists.push_back({name, &node});
  dissolve(node, name);
}

void JsonObject::add_pair(const Member& pair) {
  const std::vector<JsonNode>& parts = pair.node->children;
  if (parts.size() != 2 || !std::ranges::all_of(parts, is_scalar)) {
    throw InputError(fmt::format("line {}, column {}: a list must be a pair [re, im]",
                                 pair.node->line, excerpt(pair.name)));
  }
  add_entry(pair.name,
            {Kind::scalar,
             {},
             fmt::format("[{}, {}]", parts[0].text, parts[1].text),
             pair.node->line,
             {}},
            {});
}

}  // namespace cylperm
