#include "cylperm/composite/solve_many.hpp"

#include <fmt/format.h>

#include <atomic>
#include <map>
#include <span>

#include "cylperm/composite/solve_by_poles.hpp"
#include "cylperm/composite/solve_tensor.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/proof/cell/cylinder_layers.hpp"
#include "cylperm/search/plan_dipoles.hpp"

namespace cylperm {
namespace {

/// The cases that share a geometry.
struct Family {
  /// Those that have no outcome yet.
  std::vector<long> members;
  std::shared_ptr<Layout> layout;
  std::optional<ProvenSpectrum> spectrum;
};

class Sweep {
 public:
  Sweep(const std::vector<UnitCell>& cells, const Settings& settings, const Method& method)
      : cells_(cells), settings_(settings), method_(method), outcomes_(cells.size()) {}

  std::vector<Outcome> run() && {
    std::vector<Family> families = form_families();
    // Layouts of many cylinders are large, so only so many are kept at a time.
    constexpr std::size_t most_pairs = 1'000'000;
    for (auto first = families.begin(); first != families.end();) {
      auto end = first;
      for (std::size_t pairs = 0; end != families.end() && pairs < most_pairs; ++end) {
        const std::size_t cylinders = cells_[end->members.front()].cylinders.size();
        pairs += cylinders * cylinders + 50;
      }
      solve_families({first, end});
      for (; first != end; ++first) *first = {};
    }
    return std::move(outcomes_);
  }

 private:
  std::vector<Family> form_families() const {
    std::vector<Family> families;
    std::map<std::string, std::size_t> by_geometry;
    for (long index = 0; index < std::ssize(cells_); ++index) {
      const auto [entry, is_new] = by_geometry.try_emplace(
          geometry_key(cells_[index].lattice, cells_[index].placements()), families.size());
      if (is_new) families.emplace_back();
      families[entry->second].members.push_back(index);
    }
    return families;
  }

  void solve_families(std::span<Family> families) {
    parallel_for(std::ssize(families), settings_.threads, [&](long which) {
      Family& family = families[which];
      // Each case of a bad geometry then fails on its own.
      failure_of([&] {
        family.layout = std::make_shared<Layout>(layout_of(cells_[family.members.front()]));
      });
    });
    share_sums(families);

    std::vector<std::pair<const Family*, long>> singles;
    for (Family& family : families) {
      if (family.layout && family.layout->size() > 0 && method_.model == Model::exact) {
        settle_by_poles(family);
        settle_on_shared_operators(family);
      }
      for (const long index : family.members) singles.emplace_back(&family, index);
    }
    // Large cells take their turns, each with every thread: side by side they might not fit into
    // memory.
    const bool in_turn =
        singles.size() == 1 || std::ranges::any_of(singles, [&](const auto& single) {
          return cells_[single.second].cylinders.size() > 64;
        });
    const Settings each = in_turn ? settings_ : settings_.serial();
    parallel_for(std::ssize(singles), in_turn ? 1 : settings_.threads, [&](long step) {
      const Family& family = *singles[step].first;
      const long index = singles[step].second;
      settle(index, [&] { return solve_tensor(prepared(family, index, each), each, method_); });
    });
  }

  /// The sums are those of a guess at the largest system; a case that outgrows it computes its own.
  void share_sums(std::span<Family> families) const {
    std::map<std::string, std::vector<Layout*>> by_lattice;
    for (Family& family : families) {
      if (!family.layout || family.layout->size() != 1) continue;
      // A family of several stands for two, so that it shares with itself.
      auto& sharers = by_lattice[family.layout->lattice().key()];
      sharers.insert(sharers.end(), std::min(family.members.size(), std::size_t{2}),
                     family.layout.get());
    }
    for (const auto& [key, sharers] : by_lattice) {
      long max_k = 0;
      Bits precision = 0;
      for (const Layout* layout : sharers) {
        constexpr long most_shared_orders = 3'000;
        const CellDiscretisation size =
            first_plan(*layout, {{}, 16}, settings_.digits, method_).size;
        if (size.truncation() > most_shared_orders) continue;
        max_k = std::max({max_k, size.max_k(), 3L});
        precision = std::max(precision, size.precision + 4);
      }
      if (sharers.size() > 1 && max_k > 0) Layout::share_sums(sharers, max_k, precision, settings_);
    }
  }

  void settle_by_poles(Family& family) {
    std::vector<long> plain;
    std::vector<const UnitCell*> cells;
    std::erase_if(family.members, [&](long index) {
      if (!has_one_solid_material(cells_[index])) return false;
      plain.push_back(index);
      cells.push_back(&cells_[index]);
      return true;
    });
    std::vector<std::optional<Tensor>> tensors;
    if (plain.size() > 1) {
      const ProvenSpectrum& spectrum =
          family.spectrum.emplace(spectrum_for(*family.layout, cells, settings_));
      if (!method_.truncation && method_.derivatives.empty()) {
        tensors = solve_by_poles(*family.layout, spectrum, cells, settings_);
      }
    }
    tensors.resize(plain.size());
    for (std::size_t member = 0; member < plain.size(); ++member) {
      if (!tensors[member]) {
        family.members.push_back(plain[member]);
        continue;
      }
      outcomes_[plain[member]] = std::move(*tensors[member]);
      ++done_;
    }
  }

  /// Materials that are about equally hard are solved on one operator.
  void settle_on_shared_operators(Family& family) {
    if (family.members.size() < 2) return;
    const Settings each = settings_.serial();
    // Problems take more memory than their results.
    const long batch = std::max(8'192 / family.layout->size(), 32L);
    const std::vector<long> members = std::exchange(family.members, {});
    for (const Span span : split_evenly(std::ssize(members), batch)) {
      std::vector<std::optional<CellProblem>> problems(span.size);
      const auto hardness = parallel_map(span.size, settings_.threads, [&](long step) {
        const long index = members[span.first + step];
        const auto failure = failure_of([&] { problems[step] = prepared(family, index, each); });
        if (!failure) return std::optional(hardness_of(problems[step].value()).rounded_up());
        outcomes_[index] = *failure;
        ++done_;
        return std::optional<Hardness>();
      });
      std::map<Hardness, std::vector<long>> alike;
      for (long step = 0; step < span.size; ++step) {
        if (hardness[step]) alike[*hardness[step]].push_back(step);
      }

      // A lone cylinder's operator is cheap, so all of them can wait side by side.
      std::vector<std::unique_ptr<Workbench>> benches;
      std::vector<std::pair<long, const Workbench*>> work;
      long harmonics = 0;
      const auto finish_work = [&] {
        parallel_for(std::ssize(work), settings_.threads, [&](long which) {
          const long step = work[which].first;
          settle(members[span.first + step], [&] {
            return solve_tensor(problems[step].value(), each, method_, Expansion::any,
                                work[which].second);
          });
        });
        work.clear();
        benches.clear();
        harmonics = 0;
      };
      for (const auto& [class_hardness, steps] : alike) {
        benches.push_back(steps.size() > 1 ? bench_for(family, class_hardness) : nullptr);
        for (const long step : steps) work.emplace_back(step, benches.back().get());
        if (benches.back()) harmonics += benches.back()->cut.interaction().harmonics();
        if (harmonics > 5'000) finish_work();
      }
      finish_work();
    }
  }

  /// Null if it is past the limits or may need dipoles; each case then makes its own plan.
  std::unique_ptr<Workbench> bench_for(const Family& family, const Hardness& hardness) const {
    std::unique_ptr<Workbench> bench;
    failure_of([&] {
      CellPlan plan = first_plan(*family.layout, hardness, settings_.digits, method_);
      if (!method_.truncation && may_need_dipoles(plan, *family.layout)) return;
      bench =
          std::make_unique<Workbench>(*family.layout, std::move(plan), settings_, method_.model);
      bench->settings = settings_.serial();
    });
    return bench;
  }

  CellProblem prepared(const Family& family, long index, const Settings& settings) const {
    return prepare(cells_[index], family.layout, method_.model, settings,
                   family.spectrum ? &*family.spectrum : nullptr);
  }

  template <class Solve>
  void settle(long index, Solve solve) {
    if (const auto failure = failure_of([&] { outcomes_[index] = solve(); })) {
      outcomes_[index] = *failure;
    }
    settings_.report(fmt::format("{} of {} cases", ++done_, cells_.size()));
  }

  const std::vector<UnitCell>& cells_;
  const Settings& settings_;
  const Method& method_;
  std::vector<Outcome> outcomes_;
  std::atomic<long> done_ = 0;
};

}  // namespace

std::vector<Outcome> solve_many(const std::vector<UnitCell>& cells, const Settings& settings,
                                const Method& method) {
  const PrecisionScope scope(96);
  return Sweep(cells, settings, method).run();
}

}  // namespace cylperm
