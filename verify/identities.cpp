// Relations among the constants of a lattice, and the closed forms of two of them.

#include "cylperm/lattice/modular.hpp"
#include "verify/audit/examples.hpp"

namespace cylperm::audit {
namespace {

/// η_1 and η_2 from one dipole sum would obey the identity by construction. Here each comes from
/// the q-series of the basis that starts with its own period.
Judgement legendre(const std::string& printed, const Settings& settings) {
  Comparison comparison;
  for (const Lattice& lattice : {Lattice::oblique(), Lattice{"2+i", "(2+i)*(0.3+1.1i)"}}) {
    const ReducedBasis<Interval> basis = enclose_basis(lattice);
    const ReducedBasis<Interval> swapped{basis.second, -basis.first, basis.area, basis.ell};
    const Box w1 = basis.ell * basis.first;
    const Box w2 = basis.ell * basis.second;
    const Box eta1 = eta(basis, modular_sums(basis, 1), w1);
    const Box eta2 = eta(swapped, modular_sums(swapped, 1), w2);
    comparison.add(printed, {}, {{"value", (eta1 * w2 - eta2 * w1) / 2}});
  }
  return comparison.judge(settings.digits);
}

Variables periods_of(const Lattice& lattice) {
  return {{"tau1", enclose(lattice.period1) / 2}, {"tau2", enclose(lattice.period2) / 2}};
}

Check psi_formula(const Lattice& lattice) {
  return [=](const std::string& printed, const Settings& settings) {
    const LatticeConstants constants = lattice_constants(lattice, 2, settings);
    Variables inputs = periods_of(lattice);
    inputs["eta1"] = enclose(constants.eta1);
    const Symmetric<Box> psi = enclose_entries(constants.psi);
    Comparison comparison;
    comparison.add(printed, inputs, {{"psi11", psi.xx}, {"psi12", psi.xy}, {"psi22", psi.yy}});
    return comparison.judge(settings.digits);
  };
}

/// ℓ as the least of the three printed lengths. Each of them is the least for one of the lattices.
Check shortest_vector(const std::vector<Lattice>& lattices) {
  return [=](const std::string& printed, const Settings& settings) {
    Comparison comparison;
    for (const Lattice& lattice : lattices) {
      const Variables lengths = evaluate_printed(printed, periods_of(lattice));
      const Interval least = minimum(minimum(defined(lengths, "l1").re, defined(lengths, "l2").re),
                                     defined(lengths, "l3").re);
      comparison.add("ell", {least}, {enclose_basis(lattice).ell});
    }
    return comparison.judge(settings.digits);
  };
}

/// Γ falls on (0, 1).
Box gamma_of(const Expression& argument) {
  const Interval x = enclose(argument).re;
  Real lower;
  Real upper;
  mpfr_gamma(raw(lower), upper_end(x), MPFR_RNDD);
  mpfr_gamma(raw(upper), lower_end(x), MPFR_RNDU);
  return {enclose_between(lower, upper)};
}

Check closed_form(const Lattice& lattice, long k, const std::string& name,
                  const Expression& argument) {
  return [=](const std::string& printed, const Settings& settings) {
    Comparison comparison;
    comparison.add(
        printed, {{name, gamma_of(argument)}},
        {{"value", enclose(lattice_constants(lattice, k, settings, SumMethod::ewald).sum(k))}});
    return comparison.judge(settings.digits);
  };
}

}  // namespace

Group identities_group() {
  return {
      "identities",
      1000,
      {{"legendre", legendre},
       {"psi.formula", psi_formula({"3", "3*exp(3*pi*i/8)"})},
       {"psi.formula.turned", psi_formula({"exp(pi*i/6)", "i*exp(pi*i/6)"})},
       {"ell.formula", shortest_vector({{"1", "0.3+1.1i"}, {"1", "0.3+0.7i"}, {"1", "0.8+0.7i"}})},
       {"ell.formula.unreduced",
        shortest_vector(
            {{"1", "-0.9+0.2i"}, {"1", "-0.9+0.5i"}, {"1", "2.1+0.2i"}, {"1", "1.9+0.3i"}})},
       {"square.S2.closed_form", closed_form(Lattice::square(), 2, "Gamma_quarter", "1/4")},
       {"triangular.S3.closed_form", closed_form(Lattice::triangular(), 3, "Gamma_third", "1/3")}}};
}

}  // namespace cylperm::audit
