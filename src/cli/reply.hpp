#pragma once

#include <functional>

#include "cli/command.hpp"
#include "cylperm/composite/tensor.hpp"
#include "cylperm/write/document.hpp"

namespace cylperm::cli {

/// How a document looks in the formats other than JSON. Only the one asked for is made.
struct Layout {
  std::function<std::string()> text;
  std::function<std::string()> csv;
};

/// The document in the format asked for, with its warnings as messages.
Reply reply_with(const Document& document, const Arguments& arguments, const Layout& layout);

/// For a document of values: a line for each.
Reply reply_with_values(const Document& document, const Arguments& arguments);

/// The last line of a text, as in "30 digits, proven."
std::string accuracy_line(const Document& document, const Method& method = {});

}  // namespace cylperm::cli
