#include "verify/report/page.hpp"

#include <fmt/format.h>

#include <utility>

#include "cylperm/write/escape.hpp"
#include "verify/audit/audit_output.hpp"

namespace cylperm::report {
namespace {

using audit::Audit;
using audit::Ruling;

constexpr std::string_view head = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>An audit of the effective permittivity of a periodic array of cylinders</title>
<style>
body { font: 16px/1.5 Georgia, serif; color: #1c1c1c; background: #fff; max-width: 58rem; margin: 0 auto; padding: 1rem; }
h1, h2, h3, th, .verdict { font-family: Helvetica, Arial, sans-serif; }
h1 { font-size: 1.6rem; line-height: 1.25; }
h2 { font-size: 1.25rem; margin-top: 2.5rem; border-bottom: 1px solid #ccc; }
h3 { font-size: 1rem; margin: 1.8rem 0 0.3rem; }
a { color: #0058a0; }
code { font: 0.8rem/1.4 Menlo, Consolas, "DejaVu Sans Mono", monospace; overflow-wrap: anywhere; }
.summary { background: #f3f5f7; padding: 0.1rem 1rem; border-left: 4px solid #0072b2; }
figure { margin: 1.5rem 0; }
.panels { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr)); gap: 0.5rem; align-items: start; }
.panels > svg { width: 100%; height: auto; }
figcaption, small { font-size: 0.85rem; color: #444; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; font-size: 0.9rem; }
th, td { text-align: left; vertical-align: top; padding: 0.35rem 0.5rem; border-bottom: 1px solid #e2e2e2; overflow-wrap: anywhere; }
th { font-size: 0.8rem; color: #555; }
th:last-child { width: 5.5rem; }
.verdict { font-size: 0.85rem; color: #17663a; }
.caveat { color: #6b5300; }
.error, .misprint, .erratum, .last-digit, .surprise { color: #a32b00; font-weight: bold; }
@media (max-width: 40rem) {
  thead { display: none; }
  tr, td { display: block; }
  tr { padding: 0.5rem 0; border-bottom: 1px solid #ddd; }
  td { padding: 0; border: 0; }
  td[data-label]::before { content: attr(data-label) ": "; font: 0.8rem Helvetica, Arial, sans-serif; color: #555; }
}
</style>
</head>
<body>
<h1>An audit of the effective permittivity of a periodic array of cylinders</h1>
)";

std::string table_of(const std::vector<Ruling>& rulings) {
  std::string html =
      "<table>\n<thead><tr><th>Statement</th><th>Printed</th><th>Computed</th><th>Verdict</th></"
      "tr></thead>\n";
  for (const Ruling& ruling : rulings) {
    const auto& [group, claim, judgement, kind] = ruling;
    html += fmt::format(
        R"(<tr><td>{}<br><small>{}, <code>{}</code></small></td><td data-label="Printed"><code>{}</code></td>)"
        R"(<td data-label="Computed"><code>{}</code></td><td><span class="verdict {verdict}">{verdict}</span>{}{}</td></tr>)"
        "\n",
        escape_xml(claim.says), claim.ours ? "Our own formula" : escape_xml(claim.where),
        escape_xml(claim.id), escape_xml(claim.printed), escape_xml(judgement.computed),
        judgement.basis == audit::Basis::samples ? " <small>sampled</small>" : "",
        ruling.as_expected() ? "" : R"( <span class="surprise">unexpected</span>)",
        fmt::arg("verdict", ruling.label()));
  }
  return html + "</table>\n";
}

std::string figure_of(const Figure& figure) {
  std::string html = "<figure>\n<div class=\"panels\">\n";
  for (const Plot& panel : figure.panels) html += to_svg({panel});
  return html + fmt::format("</div>\n<figcaption>{}</figcaption>\n</figure>\n",
                            escape_xml(figure.caption));
}

std::string_view prefix_of(audit::Kind kind) {
  constexpr std::array<std::string_view, 4> prefixes{"Error of method: ", "Misprint: ", "",
                                                     "Caveat: "};
  return prefixes[static_cast<std::size_t>(kind)];
}

std::string summary_of(const Audit& audit) {
  std::string html = fmt::format(
      "<p>This page checks {}. It concerns the arXiv text, which we have without its figures; a "
      "journal version may differ. "
      "Each verdict was computed when the page was written, from enclosures or exact arithmetic at "
      "the cases named. "
      "One that is marked sampled concerns a limit or a whole range, and was tried at a few "
      "places. Printed formulas are "
      "transcribed into plain text.</p>\n<div "
      "class=\"summary\">\n<p><strong>{}</strong></p>\n<ol>\n",
      escape_xml(audit.paper), headline(audit));
  for (std::size_t index = 0; index < audit.findings.size(); ++index) {
    html +=
        fmt::format("<li><a href=\"#finding-{}\">{}{}</a></li>\n", index + 1,
                    prefix_of(audit.findings[index].kind), escape_xml(audit.findings[index].title));
  }
  html += "</ol>\n";
  if (audit.surprises() > 0) {
    html += fmt::format("<p class=\"surprise\">{} not as the claims file expects.</p>\n",
                        audit.surprises());
  }
  return html + "</div>\n";
}

std::string errata_of(const Audit& audit) {
  std::string html;
  long number = 0;
  std::optional<audit::Kind> kind;
  for (const audit::Finding& finding : audit.findings) {
    if (std::exchange(kind, finding.kind) != finding.kind) {
      html += fmt::format("<h2>{}</h2>\n", heading_of(finding.kind));
    }
    html += fmt::format("<h3 id=\"finding-{0}\">{0}. {1}</h3>\n<p>{2}</p>\n{3}", ++number,
                        escape_xml(finding.title), escape_xml(finding.explanation),
                        table_of(audit.rulings_on(finding)));
  }
  return html;
}

std::string verdicts_of(const Audit& audit) {
  std::string html = "<h2>Every verdict</h2>\n";
  for (const audit::Group& group : audit::all_groups()) {
    std::vector<Ruling> rulings = audit.rulings;
    std::erase_if(rulings, [&](const Ruling& ruling) { return ruling.group != group.name; });
    if (!rulings.empty()) {
      html += fmt::format("<h3>The group {0}: <code>cylperm verify {0}</code></h3>\n{1}",
                          group.name, table_of(rulings));
    }
  }
  return html;
}

}  // namespace

std::string page(const Audit& audit, const Figures& figures) {
  std::string html(head);
  html += summary_of(audit);
  html += figure_of(
      {"The paper's oblique lattice, with cylinders of 30-0.3i in a host of 1-5i: the true tensor, "
       "the paper's formula with the right Ψ, and what it would give if Ψ was used as printed.",
       figures.oblique_comparison});
  html += errata_of(audit);
  html += "<h2>The paper's figures, computed from their captions</h2>\n";
  for (const Figure& figure : figures.of_the_paper) html += figure_of(figure);
  html += "<h2>How fast the approximations converge</h2>\n" + figure_of(figures.accuracy);
  return html + verdicts_of(audit) + "</body>\n</html>\n";
}

}  // namespace cylperm::report
