#include "verify/audit/claims.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/layouts/json_tree.hpp"
#include "cylperm/read/text/encoding.hpp"
#include "cylperm/system/files.hpp"
#include "cylperm/write/document.hpp"

namespace cylperm::audit {
namespace {

const JsonNode* member(const JsonNode& object, std::string_view key) {
  const auto found = std::ranges::find(object.children, key, &JsonNode::key);
  return found == object.children.end() ? nullptr : &*found;
}

const JsonNode& required(const JsonNode& object, std::string_view key) {
  const JsonNode* found = member(object, key);
  if (found == nullptr) {
    throw InputError(fmt::format("line {}: \"{}\" is missing", object.line, key));
  }
  return *found;
}

std::string text_of(const JsonNode& object, std::string_view key) {
  const JsonNode* found = member(object, key);
  return found == nullptr ? std::string() : found->text;
}

Verdict verdict_of(const JsonNode& node) {
  for (const Verdict verdict : {Verdict::confirmed, Verdict::last_digit, Verdict::erratum}) {
    if (node.text == name_of(verdict)) return verdict;
  }
  throw InputError(
      fmt::format("line {}: {} is no verdict; they are confirmed, last-digit and erratum",
                  node.line, excerpt(node.text)));
}

Kind kind_of(const JsonNode& finding) {
  const JsonNode* node = member(finding, "kind");
  if (node == nullptr) return Kind::unclassified;
  for (const Kind kind : {Kind::method, Kind::misprint, Kind::caveat}) {
    if (node->text == name_of(kind)) return kind;
  }
  throw InputError(fmt::format("line {}: {} is no kind; they are method, misprint and caveat",
                               node->line, excerpt(node->text)));
}

Claim claim_of(const JsonNode& node) {
  Claim claim{required(node, "id").text,
              text_of(node, "where"),
              text_of(node, "says"),
              required(node, "printed").text,
              verdict_of(required(node, "expected")),
              {},
              text_of(node, "finding"),
              text_of(node, "statement"),
              text_of(node, "ours") == "true"};
  if (claim.statement.empty()) claim.statement = claim.id;
  if (const JsonNode* miss = member(node, "miss")) {
    claim.miss =
        with_context(fmt::format("line {}", miss->line), [&] { return read_double(miss->text); });
  }
  return claim;
}

ClaimsFile claims_of(const std::vector<JsonNode>& documents) {
  if (documents.size() != 1) throw InputError("it must hold one JSON object");
  const JsonNode& root = documents.front();
  if (const std::string& format = required(root, "format").text;
      format != std::to_string(format_version)) {
    throw InputError(fmt::format("its format is {}; this release reads format {}", excerpt(format),
                                 format_version));
  }
  ClaimsFile file{text_of(root, "paper"), {}, {}};
  if (const JsonNode* findings = member(root, "findings")) {
    for (const JsonNode& node : findings->children) {
      file.findings.push_back(
          {node.key, required(node, "title").text, text_of(node, "explanation"), kind_of(node)});
    }
  }
  for (const JsonNode& node : required(root, "claims").children) {
    file.claims.push_back(claim_of(node));
  }
  return file;
}

}  // namespace

std::string_view name_of(Verdict verdict) {
  if (verdict == Verdict::confirmed) return "confirmed";
  return verdict == Verdict::last_digit ? "last-digit" : "erratum";
}

std::string_view name_of(Kind kind) {
  constexpr std::array<std::string_view, 4> names{"method", "misprint", "unclassified", "caveat"};
  return names[static_cast<std::size_t>(kind)];
}

ClaimsFile read_claims(const std::string& path) {
  const std::string bytes = read_file(path);
  return with_context(path, [&] { return claims_of(parse_json(decode_text(bytes))); });
}

}  // namespace cylperm::audit
