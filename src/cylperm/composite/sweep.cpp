#include "cylperm/composite/sweep.hpp"

#include <fmt/format.h>

#include <atomic>
#include <map>

#include "cylperm/composite/many_materials.hpp"
#include "cylperm/composite/solve.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/escalate.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/numeric/parallel.hpp"

namespace cylperm {
namespace {

/// The cases that share a geometry.
struct Family {
  std::vector<long> members;
  std::optional<Array> array;
  std::optional<Spectrum> spectrum;
};

class Sweep {
 public:
  Sweep(const std::vector<Composite>& cases, const Settings& settings, const Method& method)
      : cases_(cases),
        settings_(settings),
        method_(method),
        outcomes_(cases.size()),
        alphas_(cases.size()) {}

  std::vector<Outcome> run() {
    form_families();
    validate();
    share_sums();
    if (method_.model == Model::exact) {
      for (Family& family : families_) solve_together(family);
    }
    solve_the_rest();
    std::vector<Outcome> outcomes;
    outcomes.reserve(cases_.size());
    for (auto& outcome : outcomes_) outcomes.push_back(std::move(outcome).value());
    return outcomes;
  }

 private:
  void form_families() {
    std::map<std::string, long> by_geometry;
    for (long index = 0; index < std::ssize(cases_); ++index) {
      const auto [entry, is_new] =
          by_geometry.try_emplace(cases_[index].geometry().key(), families_.size());
      if (is_new) families_.emplace_back();
      families_[entry->second].members.push_back(index);
      family_of_.push_back(entry->second);
    }
  }

  /// Fails the cases with a bad geometry or bad materials, and takes them out of their families.
  void validate() {
    parallel_for(std::ssize(families_), settings_.threads, [&](long which) {
      Family& family = families_[which];
      const auto failure =
          failure_of([&] { family.array.emplace(cases_[family.members.front()].geometry()); });
      if (!failure) return;
      for (const long index : family.members) outcomes_[index] = *failure;
    });
    parallel_for(std::ssize(cases_), settings_.threads, [&](long index) {
      const std::optional<Array>& array = families_[family_of_[index]].array;
      if (!array) return;
      const auto failure = failure_of([&] {
        alphas_[index] = enclose_materials(cases_[index], array->rough_packing().fraction).alpha;
      });
      if (failure) outcomes_[index] = *failure;
    });
    for (Family& family : families_) {
      std::erase_if(family.members, [&](long index) { return outcomes_[index].has_value(); });
    }
  }

  /// A guess at the largest system of a family; a case that outgrows it computes sums of its own.
  Discretisation largest_system(const Family& family) const {
    Bound contrast;
    for (const long index : family.members) {
      contrast = std::max(contrast, magnitude(alphas_[index]));
    }
    Discretisation size = plan_tensor(*family.array, std::min(contrast, Bound(16)), Bound(4096),
                                      first_goal(settings_.digits))
                              .size;
    size.truncation = method_.truncation.value_or(size.truncation);
    return size;
  }

  void share_sums() {
    std::map<std::string, std::vector<Family*>> by_lattice;
    for (Family& family : families_) {
      if (!family.members.empty()) {
        by_lattice[family.array->geometry().lattice.key()].push_back(&family);
      }
    }
    for (const auto& [key, sharers] : by_lattice) {
      if (sharers.size() == 1 && sharers.front()->members.size() == 1) continue;
      Discretisation largest{2, 0};
      for (const Family* family : sharers) {
        const Discretisation size = largest_system(*family);
        if (!size.within_limits()) continue;
        largest = {std::max(largest.truncation, size.truncation),
                   std::max(largest.precision, size.precision + 4)};
      }
      const auto sums = sharers.front()->array->sums(largest.max_k(), largest.precision, settings_);
      for (Family* family : sharers) family->array->share_sums(sums);
    }
  }

  void solve_together(Family& family) {
    if (family.members.size() < 2) return;
    std::vector<MaterialCase> materials;
    materials.reserve(family.members.size());
    for (const long index : family.members) {
      materials.push_back({&cases_[index], std::move(alphas_[index])});
    }
    family.spectrum = spectrum_for(*family.array, materials, settings_);
    if (method_.truncation) return;

    auto tensors = tensors_by_poles(*family.array, *family.spectrum, materials, settings_);
    for (std::size_t member = 0; member < tensors.size(); ++member) {
      if (tensors[member]) outcomes_[family.members[member]] = std::move(*tensors[member]);
    }
  }

  void solve_the_rest() {
    std::vector<long> rest;
    for (long index = 0; index < std::ssize(cases_); ++index) {
      if (!outcomes_[index]) rest.push_back(index);
    }
    const Settings each = rest.size() == 1 ? settings_ : settings_.serial();
    std::atomic<long> done = std::ssize(cases_) - std::ssize(rest);
    parallel_for(std::ssize(rest), settings_.threads, [&](long step) {
      const long index = rest[step];
      const Family& family = families_[family_of_[index]];
      const auto failure = failure_of([&] {
        const Spectrum* known = family.spectrum ? &*family.spectrum : nullptr;
        outcomes_[index] =
            solve(Problem(cases_[index], *family.array, method_.model, each, known), method_);
      });
      if (failure) outcomes_[index] = *failure;
      settings_.report(fmt::format("{} of {} cases", ++done, cases_.size()));
    });
  }

  const std::vector<Composite>& cases_;
  const Settings& settings_;
  const Method& method_;
  std::vector<std::optional<Outcome>> outcomes_;
  std::vector<Box> alphas_;
  std::vector<Family> families_;
  std::vector<long> family_of_;
};

}  // namespace

std::vector<Outcome> sweep(const std::vector<Composite>& cases, const Settings& settings,
                           const Method& method) {
  validate_request(settings, method);
  require_sweep_limits(std::ssize(cases), settings.digits);
  const PrecisionScope scope(96);
  return Sweep(cases, settings, method).run();
}

std::vector<Outcome> sweep_cells(const std::vector<UnitCell>& cells, const Settings& settings,
                                 const Method& method) {
  require_sweep_limits(std::ssize(cells), settings.digits);
  std::vector<Composite> composites;
  std::vector<std::size_t> plain;
  std::vector<std::size_t> others;
  for (std::size_t index = 0; index < cells.size(); ++index) {
    std::optional<Composite> composite = as_composite(cells[index]);
    if (composite) composites.push_back(std::move(*composite));
    (composite ? plain : others).push_back(index);
  }
  std::vector<Outcome> shared = sweep(composites, settings, method);
  if (others.empty()) return shared;

  std::vector<Outcome> outcomes(cells.size());
  for (std::size_t member = 0; member < plain.size(); ++member) {
    outcomes[plain[member]] = std::move(shared[member]);
  }
  // Large cells take their turns, each with every thread: side by side they might not fit into
  // memory.
  const bool in_turn = others.size() == 1 || std::ranges::any_of(cells, [](const UnitCell& cell) {
                         return cell.cylinders.size() > 64;
                       });
  std::atomic<long> done = std::ssize(plain);
  parallel_for(std::ssize(others), in_turn ? 1 : settings.threads, [&](long member) {
    Outcome& outcome = outcomes[others[member]];
    if (const auto failure = failure_of([&] {
          outcome = effective_tensor(cells[others[member]], in_turn ? settings : settings.serial(),
                                     method);
        })) {
      outcome = *failure;
    }
    settings.report(fmt::format("{} of {} cases", ++done, cells.size()));
  });
  return outcomes;
}

void require_sweep_limits(long cases, long digits) {
  limits::require_within("the number of digits", digits, 1, limits::tensor_digits);
  limits::require_within("the number of cases", cases, 0, limits::table_rows);
  limits::require_within("the number of cases times the digits", cases * digits, 0,
                         limits::rows_times_digits);
}

std::vector<Expression> evenly_spaced(const Expression& first, const Expression& last, long count,
                                      long digits) {
  limits::require_within("the number of steps", count, 1, limits::table_rows);
  require_sweep_limits(count, digits);
  const int written = static_cast<int>(digits) + 20;
  const PrecisionScope scope(bits_for_digits(written + 20));
  const Box start = enclose(first);
  const Box end = enclose(last);
  std::vector<Expression> points{first};
  for (long step = 1; step + 1 < count; ++step) {
    points.emplace_back(format_short(
        (Interval(count - 1 - step) * start + Interval(step) * end) / Interval(count - 1),
        written));
  }
  if (count > 1) points.push_back(last);
  return points;
}

}  // namespace cylperm
