#include "cylperm/check/diagnose/misreadings.hpp"

#include <fmt/format.h>

namespace cylperm {
namespace {

Case rewritten(Case given, const Record& patterns, bool of_cylinder) {
  for (const auto& [name, pattern] : patterns) {
    if (is_cylinder_input(name) != of_cylinder || !given.has(name) ||
        given.number(name).is_infinite()) {
      continue;
    }
    given = given.with(name, fmt::format(fmt::runtime(pattern), given.number(name).text()));
  }
  return given;
}

std::optional<Question> if_changed(Question question, Case changed) {
  if (changed.key() == question.given.key()) return std::nullopt;
  question.given = std::move(changed);
  return question;
}

}  // namespace

Misreading changing_cylinders(std::function<Case(const Case&)> change) {
  return [change = std::move(change)](const Question& question) {
    return if_changed(question, question.given.with_each_cylinder(change));
  };
}

Misreading rewriting(Record patterns) {
  return [patterns = std::move(patterns)](const Question& question) {
    return if_changed(
        question,
        rewritten(question.given, patterns, false).with_each_cylinder([&](const Case& cylinder) {
          return rewritten(cylinder, patterns, true);
        }));
  };
}

}  // namespace cylperm
