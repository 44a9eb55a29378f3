#include "cylperm/read/columns/reconcile.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/read/columns/case.hpp"
#include "cylperm/read/columns/decimal_copies.hpp"

namespace cylperm {
namespace {

bool agree(const Box& a, const Box& b) {
  return magnitude(a - b) <= Bound(1e-12) * magnitude(a) || overlap(a, b);
}

bool agree(const Expression& a, const Expression& b) {
  if (a.is_infinite() || b.is_infinite()) return a.is_infinite() && b.is_infinite();
  return agree(enclose(a), enclose(b));
}

bool says_the_same(const Case& kept, const NamedEntry& other) {
  const bool size = other.name == "fraction" || other.name == "radius";
  if (kept.has(other.name) && !(size && kept.is_touching())) {
    return agree(kept.number(other.name), other.text);
  }
  if (other.name == "period1") return agree(kept.lattice().period1, other.text);
  if (other.name == "period2") return agree(kept.lattice().period2, other.text);

  const Case changed = kept.with(other.name, other.text);
  if (is_layer_input(other.name)) {
    return agree(kept.resistance().value_or("0"), changed.resistance().value_or("0"));
  }
  if (size) {
    if (!kept.has_lattice()) return false;
    const Packing<Interval> packing = enclose_packing(kept);
    return agree(
        Box{other.name == "fraction" ? packing.fraction
                                     : Interval(packing.h * enclose_basis(kept.lattice()).ell),
            {}},
        enclose(Expression(other.text)));
  }
  return agree(kept.lattice().period1, changed.lattice().period1) &&
         agree(kept.lattice().period2, changed.lattice().period2);
}

}  // namespace

Record reconcile(Record inputs) {
  Record kept;
  std::vector<std::pair<std::string, NamedEntry>> repeats;
  for (NamedEntry& entry : inputs) {
    const auto earlier = std::ranges::find_if(kept, [&](const NamedEntry& other) {
      return other.name == entry.name || are_alternatives(other.name, entry.name);
    });
    if (earlier == kept.end()) {
      kept.push_back(std::move(entry));
    } else {
      repeats.emplace_back(earlier->name, std::move(entry));
    }
  }
  for (const auto& [first, repeat] : repeats) {
    const PrecisionScope scope(64);
    if (says_the_same(Case(kept), repeat)) continue;
    throw InputError(
        fmt::format("the columns {} and {} do not say the same to 12 digits; remove or rename one",
                    first, repeat.name));
  }
  return kept;
}

}  // namespace cylperm
