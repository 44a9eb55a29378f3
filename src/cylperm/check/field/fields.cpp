#include "cylperm/check/field/fields.hpp"

#include <set>

#include "cylperm/check/diagnose/mistaken_fields.hpp"
#include "cylperm/check/field/error_location.hpp"
#include "cylperm/check/user_options.hpp"

namespace cylperm {

Fields::Fields(const std::vector<CaseRow>& rows, const CheckOptions& options)
    : rows_(rows), options_(options), sets_(point_sets(rows, options)) {
  std::vector<bool> pooled(rows.size());
  for (const PointSet& set : sets_) {
    for (const std::size_t index : set.rows) {
      pooled[index] = options.norm == Norm::rms && index != set.rows.front();
    }
  }
  for (std::size_t index = 0; index < rows.size(); ++index) {
    if (!pooled[index]) origins_.push_back(index);
  }
}

void Fields::remove_offsets(std::vector<FineReference>& references) const {
  if (!options_.up_to_constant) return;
  for (const PointSet& set : sets_) remove_offset(set, rows_, references);
}

std::vector<MeasuredRow> Fields::to_judge(std::vector<MeasuredRow>& measured) const {
  for (const PointSet& set : sets_) {
    if (options_.up_to_constant) require_digit_of_range(set, measured);
  }
  if (options_.norm != Norm::rms) return measured;
  std::vector<MeasuredRow> rows;
  auto set = sets_.begin();
  for (const std::size_t origin : origins_) {
    const bool is_field = set != sets_.end() && set->rows.front() == origin;
    rows.push_back(is_field ? pool(*set++, measured, options_.up_to_constant) : measured[origin]);
  }
  return rows;
}

void Fields::explain(CheckReport& report, const std::vector<MeasuredRow>& measured,
                     const Settings& settings) const {
  // Each costs a picture, and one that fails some thousands of references.
  constexpr std::size_t most_fields = 4;
  std::set<std::size_t> coarse;
  for (const Study& study : report.studies) {
    for (const Study::Step& step : std::span(study.steps).first(study.steps.size() - 1)) {
      coarse.insert(step.row);
    }
  }
  std::vector<std::pair<const PointSet*, std::vector<RowCheck*>>> failing_in;
  for (const PointSet& set : sets_) {
    std::vector<RowCheck*> failing;
    bool finest = false;
    for (const std::size_t index : set.rows) {
      const auto origin = std::ranges::lower_bound(origins_, index);
      const auto position = static_cast<std::size_t>(origin - origins_.begin());
      if (origin == origins_.end() || *origin != index || coarse.contains(position)) continue;
      finest = true;
      RowCheck& row = report.rows[position];
      if (!row.passed && row.is_measured()) failing.push_back(&row);
    }
    if (finest) failing_in.emplace_back(&set, std::move(failing));
  }
  std::stable_partition(failing_in.begin(), failing_in.end(),
                        [](const auto& each) { return !each.second.empty(); });
  failing_in.resize(std::min(failing_in.size(), most_fields));

  bool on_a_mesh = false;
  for (const auto& [set, failing] : failing_in) {
    if (auto errors = locate_errors(*set, rows_, measured)) {
      report.fields.push_back(std::move(*errors));
    }
    on_a_mesh = on_a_mesh || failing.size() >= 20;
    const std::string diagnosis =
        failing.empty() ? "" : diagnose_field(*set, rows_, options_, settings);
    for (RowCheck* row : failing) {
      if (!diagnosis.empty()) row->diagnoses = {diagnosis};
    }
  }
  for (Study& study : report.studies) {
    study.diagnoses = report.rows[study.steps.back().row].diagnoses;
  }
  if (on_a_mesh) {
    report.notes.push_back(
        "each point was judged by itself; for a field from a mesh or a grid, give " +
        option::norm.with("rms"));
  }
}

}  // namespace cylperm
