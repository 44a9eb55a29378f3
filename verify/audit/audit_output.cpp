#include "verify/audit/audit_output.hpp"

#include <fmt/format.h>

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
  const auto& [group, claim, judgement] = ruling;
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
  for (const Finding& finding : audit.findings) {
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

std::string headline(const Audit& audit) {
  const long errata = audit.count(Verdict::erratum);
  const std::size_t findings = audit.findings.size();
  return fmt::format("{} claims: {} confirmed, {} off in the last digit, {} {}{}.",
                     audit.rulings.size(), audit.count(Verdict::confirmed),
                     audit.count(Verdict::last_digit), errata, errata == 1 ? "erratum" : "errata",
                     findings > 1 ? fmt::format("; {} findings", findings) : "");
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
    text += line(judgement.verdict == Verdict::erratum ? "ERRATUM" : name_of(judgement.verdict),
                 ruling.claim.id, escape_terminal(ruling.claim.printed),
                 judgement.computed + (judgement.proven ? "" : " (numerical)"));
  }
  return text + '\n' + summary(audit);
}

Document to_document(const Audit& audit) {
  Document document{"verify", {{"paper", audit.paper}}, audit.digits, audit.proven()};
  document.facts = {{"passed", audit.surprises() == 0}, {"summary", headline(audit)}};
  ResultList& list = document.lists.emplace_back(ResultList{"claims"});
  for (const Ruling& ruling : audit.rulings) {
    const auto& [group, claim, judgement] = ruling;
    ResultRow& row = list.rows.emplace_back();
    row.facts = {{"id", claim.id},
                 {"group", group},
                 {"printed", claim.printed},
                 {"computed", judgement.computed},
                 {"verdict", std::string(name_of(judgement.verdict))},
                 {"expected", std::string(name_of(claim.expected))},
                 {"as_expected", ruling.as_expected()},
                 {"miss", judgement.miss},
                 {"proven", judgement.proven},
                 {"where", claim.where},
                 {"says", claim.says}};
    if (judgement.value) row.values = {{"value", *judgement.value}};
  }
  return document;
}

}  // namespace cylperm::audit
