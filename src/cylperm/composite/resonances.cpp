#include "cylperm/composite/resonances.hpp"

#include "cylperm/composite/conditioning.hpp"
#include "cylperm/multipole/spectrum_search.hpp"
#include "cylperm/numeric/escalate.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/numeric/printer.hpp"

namespace cylperm {
namespace {

/// The clusters that are certainly above the threshold and are poles of the tensor.
std::vector<Cluster> poles_in(Spectrum spectrum, const Bound& threshold, bool triangular) {
  std::erase_if(spectrum.clusters, [&](const Cluster& cluster) {
    return !certainly_less(enclose(threshold), abs(cluster.value)) ||
           (triangular && cluster.threefold);
  });
  return std::move(spectrum.clusters);
}

/// A threshold with at least `count` poles above it.
Bound threshold_for(const Array& array, long count, bool triangular, const Settings& settings) {
  // The largest eigenvalue is at least f.
  for (Bound threshold = Bound(0.9) * magnitude(array.rough_packing().fraction);;) {
    if (threshold.log10() < -limits::resonance_digits) {
      throw Unreachable(fmt::format("these resonances have |t| below the limit of 1e-{}",
                                    limits::resonance_digits));
    }
    const Spectrum spectrum = find_spectrum(array, threshold, 12, settings);
    if (std::ssize(poles_in(spectrum, threshold, triangular)) >= count) return threshold;
    threshold = Bound(0.5) * spectrum.rest;
  }
}

Attempt<Resonances> print_poles(const std::vector<Cluster>& poles, const Interval& fraction,
                                long digits) {
  Printer printer(digits);
  const auto print = [&](const Interval& x) { return printer.print_relative({x, {}}); };
  Resonances result;
  Symmetric<Interval> listed;
  for (const Cluster& pole : poles) {
    const Interval ratio = resonant_ratio(pole.value);
    const Interval factor = -fraction * (ratio - 1) * (ratio - 1);
    result.poles.push_back(
        {print(ratio), print(pole.value),
         Symmetric<Value>::from([&](int i, int j) { return print(factor * pole.weight(i, j)); }),
         Symmetric<Value>::from([&](int i, int j) { return print(pole.weight(i, j)); })});
    listed =
        Symmetric<Interval>::from([&](int i, int j) { return listed(i, j) + pole.weight(i, j); });
  }
  result.remaining_weight = {print(1 - listed.xx), print(-listed.xy), print(1 - listed.yy)};
  return {std::move(result), printer.missing()};
}

}  // namespace

NamedValues Resonances::named() const {
  NamedValues values;
  const auto add = [&](const std::string& stem, const Symmetric<Value>& matrix) {
    values.insert(
        values.end(),
        {{stem + "_xx", matrix.xx}, {stem + "_xy", matrix.xy}, {stem + "_yy", matrix.yy}});
  };
  for (std::size_t index = 0; index < poles.size(); ++index) {
    const std::string number = std::to_string(index + 1);
    values.push_back({"ratio" + number, poles[index].ratio});
    values.push_back({"t" + number, poles[index].eigenvalue});
    add("residue" + number, poles[index].residue);
    add("weight" + number, poles[index].weight);
  }
  add("remaining", remaining_weight);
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
  const bool triangular =
      contains_zero(array.sums(2, limits::decision_bits / 4, settings)->sums[2]);
  const Bound threshold = threshold_for(array, count, triangular, settings);

  return escalate(settings.digits, [&](Bits goal) {
    const PrecisionScope finer(goal + 64 - threshold.exponent());
    std::vector<Cluster> poles = poles_in(
        find_spectrum(array, threshold, std::max(goal, Bits{40}), settings), threshold, triangular);
    if (std::ssize(poles) < count) return Attempt<Resonances>{{}, goal};
    poles.resize(count);
    return print_poles(poles, enclose_packing(geometry).fraction, settings.digits);
  });
}

}  // namespace cylperm
