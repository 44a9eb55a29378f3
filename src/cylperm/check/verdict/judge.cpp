#include "cylperm/check/verdict/judge.hpp"

#include <algorithm>

namespace cylperm {
namespace {

bool is_within(const MeasuredResult& result, const Allowance& allowance) {
  // Both sides were rounded up, so a tie needs room.
  const auto fits = [](const Bound& distance, const Bound& allowed) {
    return distance <= Bound(1 + 0x1p-40) * allowed;
  };
  if (allowance.by_modulus) return fits(result.distance, allowance.parts.re);
  return fits(result.parts.re, allowance.parts.re) && fits(result.parts.im, allowance.parts.im);
}

}  // namespace

void grant_relative(MeasuredRow& row, const std::optional<Bound>& relative) {
  for (MeasuredResult& result : row.results) {
    if (row.value_of(result).relation != Relation::equal) continue;
    if (row.own_tolerance || (relative && !result.coarse)) {
      result.grants.push_back(
          Grant::within((row.own_tolerance ? *row.own_tolerance : *relative) * result.scale));
    }
  }
}

void add_cause(RowCheck& check, const std::string& cause) {
  check.passed = false;
  check.cause += (check.cause.empty() ? "" : "; ") + cause;
}

RowCheck judge(MeasuredRow row) {
  RowCheck& check = row.check;
  for (const MeasuredResult& result : row.results) {
    ValueCheck& value = check.values[result.value];
    // A bound may be loose, but in no mode may it lie on the wrong side.
    value.passed = value.relation == Relation::equal
                       ? !result.grants.empty() || is_within(result, result.as_written)
                       : result.overshoot <= result.as_written.parts.re;
    for (const auto& [allowance, breach] : result.grants) {
      if (allowance && is_within(result, *allowance)) continue;
      value.passed = false;
      if (!breach.empty()) add_cause(check, breach);
    }
  }
  if (check.values.empty() && check.cause.empty()) check.cause = "the row has nothing to compare";
  check.passed = check.cause.empty() && std::ranges::all_of(check.values, &ValueCheck::passed);
  if (!check.values.empty()) {
    // A loose bound is no error, so bounds count only where there is nothing else.
    check.digits = std::ranges::min(check.values, {}, [](const ValueCheck& value) {
                     return std::pair(value.relation != Relation::equal, value.digits);
                   }).digits;
  }
  return std::move(check);
}

}  // namespace cylperm
