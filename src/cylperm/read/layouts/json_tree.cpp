#include "cylperm/read/layouts/json_tree.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <sstream>
#include <utility>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"

namespace cylperm {
namespace {

using Json = nlohmann::json;

/// Puts numbers, NaN and Infinity in quotes, so that no digit passes through a double.
std::string with_quoted_numbers(std::string_view text) {
  constexpr std::string_view starts = "-0123456789NI";
  constexpr std::string_view parts = "+-.0123456789eENaInfity";
  std::string quoted;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size();) {
    std::size_t length = in_string && text[at] == '\\' ? 2 : 1;
    if (text[at] == '"') in_string = !in_string;
    const bool number = !in_string && starts.find(text[at]) != std::string_view::npos;
    if (number) length = std::min(text.find_first_not_of(parts, at), text.size()) - at;
    if (number) quoted += '"';
    quoted += text.substr(at, length);
    if (number) quoted += '"';
    at += length;
  }
  return quoted;
}

class TreeBuilder : public nlohmann::json_sax<Json> {
 public:
  explicit TreeBuilder(std::string text) : text_(std::move(text)), stream_(text_) {}

  std::vector<JsonNode> build() {
    open_.emplace_back();
    while ((stream_ >> std::ws).good()) {
      Json::sax_parse(stream_, this, Json::input_format_t::json, false);
    }
    return std::move(open_.front().children);
  }

  bool null() override { return scalar({}); }
  bool boolean(bool value) override { return scalar(value ? "true" : "false"); }
  bool string(string_t& value) override { return scalar(std::move(value)); }
  // Numbers arrive as strings, and JSON text has no binary values.
  bool number_integer(number_integer_t /*value*/) override { return false; }
  bool number_unsigned(number_unsigned_t /*value*/) override { return false; }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return false; }
  bool binary(binary_t& /*value*/) override { return false; }

  bool key(string_t& name) override {
    key_ = std::move(name);
    return true;
  }
  bool start_object(std::size_t /*size*/) override { return open(JsonNode::Kind::object); }
  bool start_array(std::size_t /*size*/) override { return open(JsonNode::Kind::array); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const Json::exception& /*error*/) override {
    throw InputError(
        fmt::format("line {}: this is not valid JSON, near {}", current_line(), excerpt(token)));
  }

 private:
  long current_line() {
    const auto position =
        static_cast<long>(stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
    for (; counted_ < position; ++counted_) line_ += text_[counted_] == '\n' ? 1 : 0;
    return line_;
  }

  bool open(JsonNode::Kind kind) {
    limits::require_within("the depth of the JSON", std::ssize(open_), 0, limits::expression_depth);
    limits::require_within("the number of JSON values", ++values_, 0, limits::table_cells);
    open_.push_back({kind, std::exchange(key_, {}), {}, current_line(), {}});
    return true;
  }

  bool close() {
    JsonNode node = std::move(open_.back());
    open_.pop_back();
    open_.back().children.push_back(std::move(node));
    return true;
  }

  bool scalar(std::string text) {
    open(JsonNode::Kind::scalar);
    open_.back().text = std::move(text);
    return close();
  }

  std::string text_;
  std::istringstream stream_;
  std::vector<JsonNode> open_;
  std::string key_;
  long values_ = 0;
  long counted_ = 0;
  long line_ = 1;
};

}  // namespace

bool looks_like_json(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\n");
  const std::size_t second = text.find_first_not_of(" \t\n", first + 1);
  if (second == std::string_view::npos) return false;
  const std::string_view followers = text[first] == '[' ? "[{]" : text[first] == '{' ? "\"}" : "";
  return followers.find(text[second]) != std::string_view::npos;
}

std::vector<JsonNode> parse_json(std::string_view text) {
  return TreeBuilder(with_quoted_numbers(text)).build();
}

const JsonNode* find_member(const JsonNode& object, std::string_view key) {
  const auto found = std::ranges::find(object.children, key, &JsonNode::key);
  return found == object.children.end() ? nullptr : &*found;
}

}  // namespace cylperm
