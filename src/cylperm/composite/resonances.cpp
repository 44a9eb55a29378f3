#include "cylperm/composite/resonances.hpp"

#include <fmt/format.h>

#include "cylperm/composite/conditioning.hpp"
#include "cylperm/composite/find_spectrum.hpp"
#include "cylperm/lattice/symmetry.hpp"
#include "cylperm/numeric/escalate.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/numeric/rounder.hpp"

namespace cylperm {
namespace {

/// A square or triangular lattice has only double poles, which no enclosure can tell from close
/// ones.
struct SymmetryFinding {
  Symmetry symmetry;
  /// Empty where it is proven.
  std::string assumption = {};
};

SymmetryFinding symmetry_of(const Array& array, const Settings& settings) {
  const std::optional<Symmetry> exact = exact_symmetry(array.geometry().lattice);
  if (exact && *exact != Symmetry::none) return {*exact};

  // S_2 vanishes only on a triangular lattice, and S_3 only on a square one.
  const auto lattice = array.sums(3, limits::decision_bits, settings);
  const bool triangular = contains_zero(lattice->sums[2]);
  if (!triangular && !contains_zero(lattice->sums[3])) return {Symmetry::none};

  const char* shape = triangular ? "triangular" : "square";
  const long digits = digits_for_bits(limits::decision_bits) / 100 * 100;
  if (exact) {
    throw Unreachable(
        fmt::format("the lattice is not {0}, but agrees with a {0} one to {1} digits, so its poles "
                    "come in pairs "
                    "that are past the limit of what can be told apart",
                    shape, digits));
  }
  return {triangular ? Symmetry::triangular : Symmetry::square,
          fmt::format("the lattice is exactly {}, which is assumed as it holds to {} digits", shape,
                      digits)};
}

/// Several cylinders have no known symmetry, so a weight counts as none if it is 0 to this many
/// digits.
constexpr long weight_digits = 30;

/// Which clusters of eigenvalues count as poles.
struct PoleRule {
  /// Empty for several cylinders.
  std::optional<Symmetry> symmetry;

  /// Without the modes that a uniform field does not reach, or in a rough spectrum, may not.
  std::vector<Cluster> candidates_in(Spectrum spectrum, bool rough) const {
    const Bound least_weight = magnitude(power_of_ten(-weight_digits));
    std::erase_if(spectrum.clusters, [&](const Cluster& cluster) {
      const Interval weight = cluster.weight.xx + cluster.weight.yy;
      if (!symmetry) return rough ? !certainly_positive(weight) : magnitude(weight) < least_weight;
      return symmetry == Symmetry::triangular &&
             (cluster.threefold || (rough && Bound(0.1) < width(cluster.weight.xx)));
    });
    return std::move(spectrum.clusters);
  }

  /// Whether each of the first `count` is certainly one pole, and certainly in its place.
  bool are_resolved(const std::vector<Cluster>& candidates, long count) const {
    for (auto pole = candidates.begin(); pole != candidates.begin() + count; ++pole) {
      if (!certainly_positive(pole->weight.xx + pole->weight.yy)) return false;

      const bool in_place = std::all_of(pole + 1, candidates.end(), [&](const Cluster& later) {
        return certainly_less(abs(later.value), abs(pole->value));
      });
      if (!in_place || (symmetry && pole->size != (symmetry == Symmetry::none ? 1 : 2))) {
        return false;
      }
    }
    return true;
  }
};

bool reach(const std::vector<Cluster>& candidates, long count, const Bound& threshold) {
  return std::ssize(candidates) >= count &&
         certainly_less(enclose(threshold), abs(candidates[count - 1].value));
}

/// A threshold with at least `count` poles above it, and few more.
Bound threshold_for(SpectrumFinder& finder, const Interval& fraction, long count,
                    const PoleRule& rule) {
  // The largest eigenvalue is at least f.
  for (Bound threshold = Bound(0.9) * magnitude(fraction);;) {
    if (threshold.log10() < -limits::resonance_digits) {
      throw Unreachable(fmt::format("these resonances have |t| below the limit of 1e-{}",
                                    limits::resonance_digits));
    }
    const Spectrum spectrum = finder.above(threshold, 12);
    const std::vector<Cluster> candidates = rule.candidates_in(spectrum, true);
    // A rough spectrum also has clusters below its rest, which show where to look next.
    const bool seen = std::ssize(candidates) >= count;
    const Bound below = seen ? Bound(0.98) * magnitude(candidates[count - 1].value) : Bound();
    if (reach(candidates, count, threshold)) return std::max(below, threshold);
    threshold = seen && below < threshold ? below : Bound(0.5) * spectrum.rest;
  }
}

Attempt<Resonances> round_poles(const std::vector<Cluster>& poles, const Interval& fraction,
                                long digits) {
  Rounder rounder(digits);
  // Poles differ only in their index, so the first one's names give the scales of all.
  const auto rounded = [&](const std::string& stem, auto entry) {
    return Symmetric<Value>::from([&](int i, int j) {
      return rounder.round(stem + '_' + "xy"[i] + "xy" [j], {
        entry(i, j), {}
      });
    });
  };
  Resonances result;
  Symmetric<Interval> listed;
  for (const Cluster& pole : poles) {
    const Interval ratio = resonant_ratio(pole.value);
    const Interval factor = -fraction * (ratio - 1) * (ratio - 1);
    result.poles.push_back(
        {rounder.round("ratio1", {ratio, {}}), rounder.round("t1", {pole.value, {}}),
         rounded("residue1", [&](int i, int j) { return factor * pole.weight(i, j); }),
         rounded("weight1", pole.weight)});
    listed =
        Symmetric<Interval>::from([&](int i, int j) { return listed(i, j) + pole.weight(i, j); });
  }
  result.remaining_weight =
      rounded("remaining", [&](int i, int j) { return (i == j ? 1 : 0) - listed(i, j); });
  return {std::move(result), rounder.missing()};
}

Resonances poles_of(const Layout& layout, const PoleRule& rule, long count,
                    const Settings& settings) {
  SpectrumFinder finder(layout, settings);
  const Bound threshold = threshold_for(finder, layout.rough().fraction, count, rule);
  return escalate(
      rule.symmetry ? settings.digits : std::max(settings.digits, weight_digits), [&](Bits goal) {
        const PrecisionScope finer(goal + 64 - threshold.exponent());
        std::vector<Cluster> poles =
            rule.candidates_in(finder.above(threshold, std::max(goal, Bits{40})), false);
        if (!reach(poles, count, threshold) || !rule.are_resolved(poles, count)) {
          return Attempt<Resonances>{{}, goal};
        }
        poles.resize(count);
        return round_poles(poles, layout.enclose().fraction, settings.digits);
      });
}

void require_resonance_limits(long count, const Settings& settings) {
  limits::require_within("the number of digits", settings.digits, 1, limits::resonance_digits);
  limits::require_within("the number of resonances", count, 1, limits::resonance_count);
}

[[noreturn]] void throw_without_cylinders() {
  throw InputError("without cylinders there are no resonances: the size must be above 0");
}

}  // namespace

NamedValues Resonances::named() const {
  NamedValues values;
  for (std::size_t index = 0; index < poles.size(); ++index) {
    const std::string number = std::to_string(index + 1);
    values.push_back({"ratio" + number, poles[index].ratio});
    values.push_back({"t" + number, poles[index].eigenvalue});
    append_entries(values, "residue" + number, poles[index].residue);
    append_entries(values, "weight" + number, poles[index].weight);
  }
  append_entries(values, "remaining", remaining_weight);
  return values;
}

std::vector<std::string> caveats_of(const Resonances& found, std::size_t cylinders) {
  if (!found.assumption.empty()) return {"the poles are proven only if " + found.assumption};
  if (cylinders == 1) return {};
  return {
      fmt::format("with several cylinders, modes whose weight is below 1e-{0} are left out, and "
                  "poles that agree to {0} digits may be listed as one",
                  weight_digits)};
}

Resonances resonances(const Geometry& geometry, long count, const Settings& settings) {
  require_resonance_limits(count, settings);
  const Array array(geometry);
  if (contains_zero(array.rough_packing().h)) throw_without_cylinders();
  const PrecisionScope scope(std::max(first_goal(settings.digits) + 64, Bits{128}));
  const SymmetryFinding finding = symmetry_of(array, settings);
  Resonances result = poles_of(Layout(geometry), {finding.symmetry}, count, settings);
  result.assumption = finding.assumption;
  return result;
}

Resonances resonances(const Lattice& lattice, const std::vector<Placement>& cylinders, long count,
                      const Settings& settings) {
  require_resonance_limits(count, settings);
  const PrecisionScope scope(std::max(first_goal(settings.digits) + 64, Bits{128}));
  const Layout layout(lattice, cylinders);
  if (layout.size() == 0) throw_without_cylinders();
  if (layout.has_contact()) {
    throw InputError(
        "cylinders that touch have no separate resonances: they fill the whole negative axis of "
        "eps_in/eps_ex");
  }
  if (layout.size() > 1) {
    return poles_of(layout, {}, count, settings);
  }
  return resonances(
      as_composite({lattice, {{cylinders[layout.origin_of(0)], "0"}}}).value().geometry(), count,
      settings);
}

}  // namespace cylperm
