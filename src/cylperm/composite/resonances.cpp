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

/// Without the modes that a uniform field does not reach.
std::vector<Cluster> candidates_in(Spectrum spectrum, Symmetry symmetry) {
  std::erase_if(spectrum.clusters, [&](const Cluster& cluster) {
    return symmetry == Symmetry::triangular && cluster.threefold;
  });
  return std::move(spectrum.clusters);
}

bool reach(const std::vector<Cluster>& candidates, long count, const Bound& threshold) {
  return std::ssize(candidates) >= count &&
         certainly_less(enclose(threshold), abs(candidates[count - 1].value));
}

/// Whether each of the first `count` is certainly one pole, and certainly in its place.
bool are_resolved(const std::vector<Cluster>& candidates, long count, Symmetry symmetry) {
  for (auto pole = candidates.begin(); pole != candidates.begin() + count; ++pole) {
    const bool single = pole->size == (symmetry == Symmetry::none ? 1 : 2);
    const bool in_place = std::all_of(pole + 1, candidates.end(), [&](const Cluster& later) {
      return certainly_less(abs(later.value), abs(pole->value));
    });
    if (!single || !in_place || !certainly_positive(pole->weight.xx + pole->weight.yy)) {
      return false;
    }
  }
  return true;
}

/// A threshold with at least `count` poles above it.
Bound threshold_for(const Array& array, long count, Symmetry symmetry, const Settings& settings) {
  // The largest eigenvalue is at least f.
  for (Bound threshold = Bound(0.9) * magnitude(array.rough_packing().fraction);;) {
    if (threshold.log10() < -limits::resonance_digits) {
      throw Unreachable(fmt::format("these resonances have |t| below the limit of 1e-{}",
                                    limits::resonance_digits));
    }
    Spectrum spectrum = find_spectrum(array, threshold, 12, settings);
    // A cluster this vague may yet turn out to be no pole.
    std::erase_if(spectrum.clusters, [&](const Cluster& cluster) {
      return symmetry == Symmetry::triangular && Bound(0.1) < width(cluster.weight.xx);
    });
    if (reach(candidates_in(spectrum, symmetry), count, threshold)) return threshold;
    threshold = Bound(0.5) * spectrum.rest;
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

Resonances resonances(const Geometry& geometry, long count, const Settings& settings) {
  limits::require_within("the number of digits", settings.digits, 1, limits::resonance_digits);
  limits::require_within("the number of resonances", count, 1, limits::resonance_count);
  const Array array(geometry);
  if (contains_zero(array.rough_packing().h)) {
    throw InputError("without cylinders there are no resonances: the size must be above 0");
  }
  const PrecisionScope scope(first_goal(settings.digits) + 64);
  const SymmetryFinding finding = symmetry_of(array, settings);
  const Symmetry symmetry = finding.symmetry;
  const Bound threshold = threshold_for(array, count, symmetry, settings);
  Resonances result = escalate(settings.digits, [&](Bits goal) {
    const PrecisionScope finer(goal + 64 - threshold.exponent());
    std::vector<Cluster> poles = candidates_in(
        find_spectrum(array, threshold, std::max(goal, Bits{40}), settings), symmetry);
    if (!reach(poles, count, threshold) || !are_resolved(poles, count, symmetry)) {
      return Attempt<Resonances>{{}, goal};
    }
    poles.resize(count);
    return round_poles(poles, enclose_packing(geometry).fraction, settings.digits);
  });
  result.assumption = finding.assumption;
  return result;
}

}  // namespace cylperm
