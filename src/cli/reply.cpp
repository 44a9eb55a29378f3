#include "cli/reply.hpp"

#include <fmt/format.h>

#include "cylperm/write/standing.hpp"

namespace cylperm::cli {

Reply reply_with(const Document& document, const Arguments& arguments, const Layout& layout) {
  const std::string& format = arguments.format();
  Reply reply{format == "json"  ? to_json(document)
              : format == "csv" ? layout.csv()
                                : layout.text()};
  for (const std::string& warning : document.warnings) {
    reply.messages.push_back("warning: " + warning);
  }
  return reply;
}

Reply reply_with_values(const Document& document, const Arguments& arguments) {
  return reply_with(document, arguments,
                    {[&] { return to_text(document.values) + accuracy_line(document); },
                     [&] { return to_csv(document.values); }});
}

std::string accuracy_line(const Document& document, const Method& method) {
  const Standing standing = standing_of(document);
  if (method.truncation || method.order || standing == Standing::approximate) {
    return fmt::format(
        "{} digits of the approximation; each error {} its distance from the infinite system.\n",
        document.digits, document.proven ? "bounds" : "estimates");
  }
  if (standing == Standing::assumed) {
    return fmt::format("{} digits, if the assumed symmetry holds.\n", document.digits);
  }
  return fmt::format(
      "{} digits, {}.\n", document.digits,
      standing == Standing::proven ? "proven" : "estimated: the errors are not bounds");
}

}  // namespace cylperm::cli
