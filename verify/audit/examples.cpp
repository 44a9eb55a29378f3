#include "verify/audit/examples.hpp"

#include "cylperm/composite/materials.hpp"
#include "cylperm/lattice/packing.hpp"
#include "cylperm/lattice/reduced_basis.hpp"

namespace cylperm::audit {

std::vector<SeriesTerm> terms_with_period(std::vector<SeriesTerm> terms, long period) {
  std::erase_if(terms, [&](const SeriesTerm& term) {
    return std::ranges::any_of(term.sum_powers,
                               [&](const auto& factor) { return factor.first % period != 0; });
  });
  return terms;
}

Symmetric<Box> enclose_entries(const Symmetric<Value>& matrix) {
  return {enclose(matrix.xx), enclose(matrix.xy), enclose(matrix.yy)};
}

Symmetric<Interval> psi_of(const Lattice& lattice, const Settings& settings) {
  const Symmetric<Box> psi = enclose_entries(lattice_constants(lattice, 2, settings).psi);
  return {psi.xx.re, psi.xy.re, psi.yy.re};
}

Variables symbols_of(const Composite& composite, const Settings& settings) {
  const ReducedBasis<Interval> basis = enclose_basis(composite.lattice);
  const Interval h = enclose_packing(composite.geometry()).h;
  const Mixture<Interval> mixture = enclose_mixture(composite);
  const Symmetric<Interval> psi = psi_of(composite.lattice, settings);
  const Tensor paper = effective_tensor(composite, settings, {Model::paper});
  return {{"eps_in", enclose(composite.eps_in)},
          {"eps_ex", mixture.eps_ex},
          {"alpha", mixture.alpha},
          {"f", {mixture.fraction}},
          {"a", {h * basis.ell}},
          {"h", {h}},
          {"ell", {basis.ell}},
          {"S", {basis.area * basis.ell * basis.ell}},
          {"psi11", {psi.xx}},
          {"psi12", {psi.xy}},
          {"psi22", {psi.yy}},
          {"lambda", enclose(paper.lambda.value())},
          {"mu", enclose(paper.mu.value())}};
}

Interval relative_distance(const Symmetric<Box>& other, const Symmetric<Box>& truth) {
  const auto largest = [](const Symmetric<Box>& matrix) {
    return maximum(maximum(abs(matrix.xx), abs(matrix.xy)), abs(matrix.yy));
  };
  return largest({other.xx - truth.xx, other.xy - truth.xy, other.yy - truth.yy}) / largest(truth);
}

Symmetric<Box> tensor_with_printed_psi(const std::string& printed, const Composite& composite,
                                       const Tensor& paper_model) {
  const Variables psi = evaluate_printed(printed, {});
  return paper_tensor(
      enclose_mixture(composite),
      {defined(psi, "psi11").re, defined(psi, "psi12").re, defined(psi, "psi22").re},
      inverse(enclose(paper_model.lambda.value())), inverse(enclose(paper_model.mu.value())));
}

}  // namespace cylperm::audit
