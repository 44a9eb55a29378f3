#include "cylperm/check/diagnose/mistaken_sums.hpp"

#include "cylperm/lattice/reduced_basis.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/read/columns/columns.hpp"

namespace cylperm {
namespace {

struct Convention {
  bool by_power;
  bool scaled;
};

std::optional<Question> with_halved_indices(Question question) {
  const std::vector<std::string> asked = question.names;
  for (const std::string& name : asked) {
    if (const auto index = index_in(name, "S")) {
      question.names.push_back(*index < 4 ? "sigma" : "S" + std::to_string(*index / 2));
    }
  }
  return question.names == asked ? std::nullopt : std::optional(std::move(question));
}

void rewrite_sums(const Case& given, Reference& reference, Convention convention) {
  const Lattice lattice = given.lattice();
  const Interval ell = enclose_basis(lattice).ell;
  const std::map<std::string, ReferenceValue> right = reference.values;
  for (const auto& [name, truth] : right) {
    const std::optional<long> index = index_in(name, "S");
    if (!index) continue;
    const long power = convention.by_power ? *index : 2 * *index;
    const auto source = right.find(power == 2 ? "sigma" : "S" + std::to_string(power / 2));
    if (power % 2 == 0 && source == right.end()) continue;
    Box sum = power % 2 == 0 ? enclose(source->second.value) : Box();
    if (power == 2) {
      // Rayleigh's sum over a needle, which is π on the square lattice.
      const Interval area = abs((conj(enclose(lattice.period1)) * enclose(lattice.period2)).im);
      sum = Interval(ell * ell) * (sum + Box{pi<Interval>() / area, {}});
    }
    const Interval factor = convention.scaled ? Interval(1) : Interval(exp(-power * log(ell)));
    set_mistaken_value(reference, name, factor * sum,
                       magnitude(factor) * std::max(magnitude(sum), Bound(1)));
  }
}

MistakeVariant variant(std::string description, Convention convention) {
  return {std::move(description), with_halved_indices,
          [convention](const Case& given, Reference& reference) {
            rewrite_sums(given, reference, convention);
          }};
}

}  // namespace

Mistake mistaken_sums() {
  return {variant("sums indexed by the power: your S4 is our S2", {true, true}),
          variant("sums not scaled by ell, the shortest lattice vector", {false, false}),
          variant("sums indexed by the power, so that your S4 is our S2, and not scaled by ell",
                  {true, false})};
}

}  // namespace cylperm
