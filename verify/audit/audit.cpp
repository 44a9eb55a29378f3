#include "verify/audit/audit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/numeric/precision.hpp"

namespace cylperm::audit {
namespace {

/// Fewer could not tell a rounded digit from a wrong one, or pin the size of an error.
constexpr long least_digits = 20;

using Task = std::pair<const Group*, const Claim*>;

std::vector<Task> tasks_of(const ClaimsFile& file, const std::vector<Group>& groups,
                           const std::vector<std::string>& wanted) {
  std::vector<std::string> names;
  names.reserve(groups.size());
  for (const Group& group : groups) names.push_back(group.name);
  for (const std::string& name : wanted) {
    if (std::ranges::count(names, name) == 0) {
      throw InputError(fmt::format("unknown group {}; the groups are {}", excerpt(name),
                                   fmt::join(names, ", ")));
    }
  }
  std::vector<Task> tasks;
  for (const Claim& claim : file.claims) {
    const auto group = std::ranges::find_if(
        groups, [&](const Group& each) { return each.checks.contains(claim.id); });
    if (group == groups.end()) {
      throw InputError("no check is known for the claim " + excerpt(claim.id));
    }
    if (wanted.empty() || std::ranges::count(wanted, group->name) > 0) {
      tasks.emplace_back(&*group, &claim);
    }
  }
  if (tasks.empty()) throw InputError("the claims file has no claim to judge");
  std::ranges::stable_sort(tasks, {}, &Task::first);
  return tasks;
}

Ruling rule(const Group& group, const Claim& claim, const std::vector<Finding>& findings,
            long digits) {
  const Settings settings{std::min(digits, group.most_digits), 1};
  const PrecisionScope scope(bits_for_digits(settings.digits + 20));
  Ruling ruling{
      group.name,
      claim,
      with_context(claim.id, [&] { return group.checks.at(claim.id)(claim.printed, settings); }),
      {}};
  if (ruling.judgement.verdict != Verdict::confirmed) {
    const auto finding = std::ranges::find(findings, claim.finding, &Finding::key);
    ruling.kind = finding == findings.end() ? Kind::unclassified : finding->kind;
  }
  return ruling;
}

}  // namespace

bool Ruling::as_expected() const {
  if (judgement.verdict != claim.expected) return false;
  return judgement.verdict == Verdict::confirmed || !claim.miss ||
         std::abs(judgement.miss - *claim.miss) <= 1e-8 * judgement.miss;
}

std::string_view Ruling::label() const {
  if (!kind || kind == Kind::unclassified) return name_of(judgement.verdict);
  return kind == Kind::method ? "error" : name_of(*kind);
}

long Audit::count(Verdict verdict) const {
  return std::ranges::count(rulings, verdict,
                            [](const Ruling& ruling) { return ruling.judgement.verdict; });
}

long Audit::surprises() const { return std::ranges::count(rulings, false, &Ruling::as_expected); }

bool Audit::proven() const {
  return std::ranges::all_of(
      rulings, [](const Ruling& ruling) { return ruling.judgement.basis == Basis::proof; });
}

std::vector<Ruling> Audit::rulings_on(const Finding& finding) const {
  std::vector<Ruling> found;
  std::ranges::copy_if(rulings, std::back_inserter(found), [&](const Ruling& ruling) {
    return ruling.claim.finding == finding.key && ruling.judgement.verdict != Verdict::confirmed;
  });
  return found;
}

std::vector<Group> all_groups() {
  return {constants_group(), series_group(),     convergence_group(),
          tensor_group(),    identities_group(), potential_group()};
}

Audit run_audit(const ClaimsFile& file, const std::vector<std::string>& groups,
                const Settings& settings) {
  const std::vector<Group> known = all_groups();
  limits::require_within("the number of digits", settings.digits, 1,
                         std::ranges::max_element(known, {}, &Group::most_digits)->most_digits);
  const std::vector<Task> tasks = tasks_of(file, known, groups);
  Audit audit{file.paper, file.findings, {}, std::max(settings.digits, least_digits)};
  audit.rulings = parallel_map(std::ssize(tasks), settings.threads, [&](long index) {
    settings.report(tasks[index].second->id);
    return rule(*tasks[index].first, *tasks[index].second, file.findings, audit.digits);
  });
  std::erase_if(audit.findings,
                [&](const Finding& finding) { return audit.rulings_on(finding).empty(); });
  std::ranges::stable_sort(audit.findings, {}, &Finding::kind);
  return audit;
}

}  // namespace cylperm::audit
