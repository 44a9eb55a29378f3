#include "verify/audit/audit_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>
#include <utility>

#include "cylperm/write/escape.hpp"

namespace cylperm::audit {
namespace {

constexpr std::size_t printed_width = 24;

std::string line(std::string_view verdict, std::string_view id, std::string_view printed,
                 std::string_view computed) {
  const std::string start = fmt::format("{:<10}  {:<27}  ", verdict, id);
  if (printed.size() <= printed_width) {
    return fmt::format("{}{:<{}}  {}\n", start, printed, printed_width, computed);
  }
  return fmt::format("{}{}\n{:{}}  {}\n", start, printed, "", start.size() + printed_width,
                     computed);
}

std::string surprise_of(const Ruling& ruling) {
  const auto& [group, claim, judgement, kind] = ruling;
  if (judgement.verdict != claim.expected) {
    return fmt::format("{} is {}; expected {}", claim.id, name_of(judgement.verdict),
                       name_of(claim.expected));
  }
  return fmt::format("{} is off by {:.10g}; expected {:.10g}", claim.id, judgement.miss,
                     claim.miss.value_or(0));
}

std::string summary(const Audit& audit) {
  std::string text = headline(audit) + '\n';
  long number = 0;
  std::optional<Kind> kind;
  for (const Finding& finding : audit.findings) {
    if (std::exchange(kind, finding.kind) != finding.kind) {
      text += fmt::format("{}:\n", heading_of(finding.kind));
    }
    text += fmt::format("  {}. {}\n", ++number, escape_terminal(finding.title));
  }
  if (audit.surprises() == 0) {
    return text + "PASS: every verdict is the one that the claims file expects.\n";
  }
  text += fmt::format("FAIL: {} not as the claims file expects:\n", audit.surprises());
  for (const Ruling& ruling : audit.rulings) {
    if (!ruling.as_expected()) text += "  " + surprise_of(ruling) + '\n';
  }
  return text;
}

}  // namespace

std::string_view heading_of(Kind kind) {
  constexpr std::array<std::string_view, 4> headings{"Errors of method", "Misprints", "Findings",
                                                     "Caveats"};
  return headings[static_cast<std::size_t>(kind)];
}

std::string headline(const Audit& audit) {
  std::set<std::string> statements;
  std::set<std::string> wrong;
  for (const Ruling& ruling : audit.rulings) {
    if (ruling.claim.ours) continue;
    statements.insert(ruling.claim.statement);
    if (ruling.kind && ruling.kind != Kind::caveat) wrong.insert(ruling.claim.statement);
  }

  std::vector<std::string> counts;
  for (const auto& [kind, one, many] :
       {std::tuple{Kind::method, "error of method", "errors of method"},
        {Kind::misprint, "misprint", "misprints"},
        {Kind::unclassified, "finding", "findings"},
        {Kind::caveat, "caveat", "caveats"}}) {
    const auto count = std::ranges::count(audit.findings, kind, &Finding::kind);
    if (count > 0) counts.push_back(fmt::format("{} {}", count, count == 1 ? one : many));
  }
  return fmt::format("{} of {} statements of the paper hold{}{}.", statements.size() - wrong.size(),
                     statements.size(), counts.empty() ? "" : "; we find ",
                     fmt::join(counts, ", "));
}

std::string to_text(const Audit& audit) {
  std::string text;
  std::string group;
  for (const Ruling& ruling : audit.rulings) {
    if (std::exchange(group, ruling.group) != ruling.group) {
      text +=
          (text.empty() ? "" : "\n") + line("verdict", '[' + group + ']', "printed", "computed");
    }
    const Judgement& judgement = ruling.judgement;
    text += line(ruling.label(), ruling.claim.id, escape_terminal(ruling.claim.printed),
                 judgement.computed + (judgement.basis == Basis::samples ? " (sampled)" : "") +
                     (ruling.claim.ours ? " (our own formula)" : ""));
  }
  return text + '\n' + summary(audit);
}

Document to_document(const Audit& audit) {
  Document document{"verify", {{"paper", audit.paper}}, audit.digits, audit.proven()};
  document.facts = {{"passed", audit.surprises() == 0}, {"summary", headline(audit)}};
  ResultList& list = document.lists.emplace_back(ResultList{"claims"});
  for (const Ruling& ruling : audit.rulings) {
    const auto& [group, claim, judgement, kind] = ruling;
    ResultRow& row = list.rows.emplace_back();
    row.facts = {{"id", claim.id},
                 {"group", group},
                 {"printed", claim.printed},
                 {"computed", judgement.computed},
                 {"verdict", std::string(name_of(judgement.verdict))},
                 {"expected", std::string(name_of(claim.expected))},
                 {"as_expected", ruling.as_expected()},
                 {"miss", judgement.miss},
                 {"proven", judgement.basis == Basis::proof},
                 {"where", claim.where},
                 {"says", claim.says},
                 kind ? Fact{"kind", std::string(name_of(*kind))} : Fact{"kind", {}},
                 {"statement", claim.statement},
                 {"ours", claim.ours}};
    if (judgement.value) row.values = {{"value", *judgement.value}};
  }
  return document;
}

}  // namespace cylperm::audit
