#include "cylperm/check/diagnose.hpp"

#include "cylperm/check/compare.hpp"
#include "cylperm/check/mistakes.hpp"
#include "cylperm/check/rounded_inputs.hpp"
#include "cylperm/numeric/parallel.hpp"

namespace cylperm {
namespace {

/// Adds the first variant of the mistake that reproduces each row.
void try_mistake(const Mistake& mistake, const std::vector<CaseRow>& rows,
                 const Tolerance& tolerance, const Settings& settings,
                 std::vector<std::vector<std::string>>& diagnoses) {
  std::vector<bool> explained(rows.size());
  for (const MistakeVariant& variant : mistake) {
    std::vector<std::size_t> tried;
    std::vector<Question> questions;
    for (std::size_t index = 0; index < rows.size(); ++index) {
      if (explained[index]) continue;
      // A mistake that makes no sense for a row is simply not its mistake.
      failure_of([&] {
        std::optional<Question> question = variant.misread(question_of(rows[index]));
        if (!question) return;
        questions.push_back(std::move(*question));
        tried.push_back(index);
      });
    }
    std::vector<Reference> references = compute_references(questions, settings, variant.method);
    for (std::size_t member = 0; member < tried.size(); ++member) {
      const std::size_t index = tried[member];
      if (references[member].failure) continue;
      failure_of([&] {
        variant.miswrite(rows[index].given, references[member]);
        explained[index] = compare_row(rows[index], references[member], tolerance).passed;
      });
      if (explained[index]) diagnoses[index].push_back(variant.description);
    }
  }
}

}  // namespace

std::vector<std::vector<std::string>> diagnose(const std::vector<CaseRow>& rows,
                                               const Tolerance& tolerance,
                                               const Settings& settings) {
  std::vector<std::vector<std::string>> diagnoses(rows.size());
  for (const Mistake& mistake : usual_mistakes()) {
    try_mistake(mistake, rows, tolerance, settings, diagnoses);
  }

  // Last, and alone: with free inputs to fit, it is the least specific.
  parallel_for(std::ssize(rows), settings.threads, [&](long index) {
    if (!diagnoses[index].empty()) return;
    if (auto found = explain_by_rounding(rows[index], tolerance, settings.serial())) {
      diagnoses[index].push_back(std::move(*found));
    }
  });
  return diagnoses;
}

}  // namespace cylperm
