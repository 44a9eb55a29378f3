#include "verify/commands.hpp"

#include <fmt/format.h>

#include "cli/data_folder.hpp"
#include "cli/reply.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/system/files.hpp"
#include "verify/audit/audit_output.hpp"
#include "verify/report/page.hpp"

namespace cylperm::cli {
namespace {

Option claims_option() {
  return {"--claims", "FILE", "The printed values, in place of reference-data/paper-claims.json"};
}

std::string claims_path(const Arguments& arguments) {
  const std::optional<std::string> given = arguments.text("--claims");
  return given ? *given : (data_folder() / "paper-claims.json").string();
}

/// With --finding, only the claims that it explains.
audit::ClaimsFile claims_to_judge(const Arguments& arguments) {
  audit::ClaimsFile file = audit::read_claims(claims_path(arguments));
  if (!arguments.has("--finding")) return file;
  std::vector<std::string> keys;
  keys.reserve(file.findings.size());
  for (const audit::Finding& finding : file.findings) keys.push_back(finding.key);
  if (keys.empty()) throw InputError("the claims file has no findings");
  const std::string key = arguments.choice("--finding", keys);
  std::erase_if(file.claims, [&](const audit::Claim& claim) { return claim.finding != key; });
  return file;
}

Reply verify_groups(const Arguments& arguments, const Settings& settings,
                    const std::vector<std::string>& groups) {
  const audit::Audit result = audit::run_audit(claims_to_judge(arguments), groups, settings);
  const Document document = to_document(result);
  Reply reply = reply_with(
      document, arguments,
      {[&] { return to_text(result); }, [&] { return to_csv(document.lists.front().rows); }});
  const bool refused = arguments.has("--strict") && result.count(audit::Verdict::erratum) > 0;
  if (refused) reply.messages.emplace_back("--strict allows no error, misprint or caveat");
  if (refused || result.surprises() > 0) reply.status = ExitStatus::comparison_failed;
  return reply;
}

Reply run_report(const Arguments& arguments, const Settings& settings) {
  const std::string file = arguments.text("--out").value_or("cylperm-report.html");
  require_different_files(claims_path(arguments), file);
  const audit::Audit result =
      audit::run_audit(audit::read_claims(claims_path(arguments)), {}, settings);
  const report::Figures figures = report::draw_figures(result, settings);
  std::vector<FileContent> files{{file, report::page(result, figures)}};
  if (const auto picture = arguments.text("--picture")) {
    files.push_back({*picture, to_svg(figures.oblique_comparison)});
  }
  write_files(files);

  const std::vector<ResultRow> rows{{{}, {{"file", file}, {"summary", audit::headline(result)}}}};
  const Document document{"report", {}, result.digits, result.proven(), {}, rows.front().facts};
  Reply reply =
      reply_with(document, arguments,
                 {[&] { return fmt::format("Wrote {}. {}\n", file, audit::headline(result)); },
                  [&] { return to_csv(rows); }});
  if (result.surprises() > 0) reply.status = ExitStatus::comparison_failed;
  return reply;
}

}  // namespace

Command verify_command() {
  return {"verify",
          "A verdict on every checkable statement of the paper",
          "constants --digits 1000",
          {claims_option(),
           {"--finding", "NAME", "Only the claims behind one finding, such as psi"},
           {"--strict", "", "Fail on any error, misprint or caveat, expected or not"},
           {"GROUP", "GROUP",
            "constants, series, convergence, tensor, identities or potential (default all)",
            Option::Use::repeatedly}},
          [](const Arguments& arguments, const Settings& settings) {
            return verify_groups(arguments, settings, arguments.texts("GROUP"));
          }};
}

Command verify_group_command(const std::string& group) {
  Command command = verify_command();
  command.summary = "A verdict on the paper's statements of the group " + group;
  command.example = group;
  command.options.pop_back();
  command.run = [group](const Arguments& arguments, const Settings& settings) {
    return verify_groups(arguments, settings, {group});
  };
  return command;
}

Command report_command() {
  return {"report",
          "The audit and the paper's figures on one self-contained page",
          "--out report.html",
          {{"--out", "FILE", "The page (default cylperm-report.html)"},
           {"--picture", "FILE", "Also write its picture of the oblique lattice as SVG"},
           claims_option()},
          run_report};
}

}  // namespace cylperm::cli
