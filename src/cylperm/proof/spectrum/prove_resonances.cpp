#include "cylperm/proof/spectrum/prove_resonances.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cylperm/numeric/contract.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/numeric/rounder.hpp"

namespace cylperm {
namespace {

Attempt<Resonances> round_poles(const std::vector<Cluster>& poles, const Interval& fraction,
                                long digits) {
  Rounder rounder(digits);
  // Poles differ only in their index, so the first one's names give the scales of all.
  const auto rounded = [&](const std::string& stem, auto entry) {
    return Symmetric<Value>::from([&](int i, int j) {
      return rounder.round(stem + std::array{"_xx", "_xy", "_yy"}[i + j], Box{entry(i, j), {}});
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

ResonanceProof::ResonanceProof(const Layout& layout, const Settings& settings) : layout_(layout) {
  if (layout.size() == 1) find_symmetry(settings);
}

// A square or triangular lattice has only double poles, which no enclosure can tell from close
// ones.
void ResonanceProof::find_symmetry(const Settings& settings) {
  const std::optional<Symmetry> exact = exact_symmetry(layout_.lattice());
  symmetry_ = exact.value_or(Symmetry::none);
  if (symmetry_ != Symmetry::none) return;

  // S_2 vanishes only on a triangular lattice, and S_3 only on a square one.
  const auto lattice = layout_.sums(3, limits::decision_bits, settings);
  const bool triangular = contains_zero(lattice->sums[2]);
  if (!triangular && !contains_zero(lattice->sums[3])) return;
  const char* shape = triangular ? "triangular" : "square";
  const long digits = digits_for_bits(limits::decision_bits) / 100 * 100;
  if (exact) {
    throw Unreachable(
        fmt::format("the lattice is not {0}, but agrees with a {0} one to {1} digits, so its poles "
                    "come in pairs that are past the limit of what can be told apart",
                    shape, digits));
  }
  symmetry_ = triangular ? Symmetry::triangular : Symmetry::square;
  assumption_ = fmt::format("the lattice is exactly {}, which is assumed as it holds to {} digits",
                            shape, digits);
}

std::vector<Cluster> ResonanceProof::candidates_in(const Spectrum& spectrum, bool rough) const {
  const Bound least_weight = magnitude(power_of_ten(-weight_digits));
  std::vector<Cluster> clusters = spectrum.clusters;
  std::erase_if(clusters, [&](const Cluster& cluster) {
    const Interval weight = cluster.weight.xx + cluster.weight.yy;
    if (!symmetry_) return rough ? !certainly_positive(weight) : magnitude(weight) < least_weight;
    return symmetry_ == Symmetry::triangular &&
           (cluster.threefold || (rough && Bound(0.1) < width(cluster.weight.xx)));
  });
  return clusters;
}

bool ResonanceProof::are_resolved(const std::vector<Cluster>& candidates, long count) const {
  for (auto pole = candidates.begin(); pole != candidates.begin() + count; ++pole) {
    if (!certainly_positive(pole->weight.xx + pole->weight.yy)) return false;
    const bool in_place = std::all_of(pole + 1, candidates.end(), [&](const Cluster& later) {
      return certainly_less(abs(later.value), abs(pole->value));
    });
    if (!in_place || (symmetry_ && pole->size != (symmetry_ == Symmetry::none ? 1 : 2))) {
      return false;
    }
  }
  return true;
}

std::optional<Attempt<Resonances>> ResonanceProof::prove(const ProvenSpectrum& spectrum, long count,
                                                         long digits) const {
  require_fit(spectrum.is_of(layout_) && count > 0, "a spectrum");
  std::vector<Cluster> poles = candidates_in(spectrum, false);
  if (std::ssize(poles) < count ||
      !certainly_less(enclose(spectrum.rest), abs(poles[count - 1].value)) ||
      !are_resolved(poles, count)) {
    return std::nullopt;
  }
  poles.resize(count);
  Attempt<Resonances> attempt = round_poles(poles, layout_.enclose().fraction, digits);
  attempt.result.assumption = assumption_;
  return attempt;
}

}  // namespace cylperm
