// Written against release 1.1, and built with it once. Do not bring it up to date.

#include <cylperm/checking.hpp>
#include <cylperm/composite/find_spectrum.hpp>
#include <cylperm/composite/round_tensor.hpp>
#include <cylperm/composite/solve.hpp>
#include <cylperm/search/trial.hpp>
#include <cylperm/templates.hpp>

#include <iostream>

int main() {
  using namespace cylperm;
  int failures = 0;
  const auto expect = [&](bool holds, const char* what) {
    if (!holds) std::cerr << "no longer as released: " << what << '\n';
    failures += holds ? 0 : 1;
  };

  const UnitCell pair{
      Lattice::square(),
      {{.place = {"0", Radius{"0.3"}}, .eps_in = 10},
       {.place = {"0.45+0.4i", Radius{"0.2"}}, .eps_in = 100, .resistance = "0.05"}}};
  const Settings settings{.digits = 10};
  const auto& [digits, threads, progress] = settings;
  expect(effective_tensor(pair, {digits, threads, progress}).xx.re == "1.9019263560", "a cell");
  expect(std::get<Tensor>(sweep_cells({pair, pair}, settings)[1]).xy.re == "0.0222651957",
         "a sweep");
  expect(convergence(pair, settings).back().tensor.xx.re == "1.9019263560", "the truncations");
  expect(field_at(pair, {"0.3"}, {}, settings).size() == 2, "a surface");
  expect(resonances(pair.lattice, pair.placements(), 1, {4}).poles.size() == 1, "a resonance");

  const Cell<double> cell = reduce<double>(Lattice::square());
  expect(std::abs(ewald_sums(cell, 2)[2].re - 3.1512120021539) < 1e-12, "the sums");

  const PrecisionScope scope(128);
  const Composite composite{Lattice::square(), Fraction{"0.5"}, "10"};
  const Problem problem(composite, Model::exact, settings);
  expect(solve_by_multipoles(problem, {}).truncation > 1, "the multipoles");
  const Coupling coupling = problem.array().coupling(Model::exact, 20, settings);
  const Response response(problem.materials().alpha);
  const TrialSolver solver(coupling, settings, cell);
  const Box polarisation =
      certify_polarisation(coupling, response,
                           {solver.solve(response, 0, 40), solver.solve(response, 1, 40)},
                           problem.inverse_norm(), 70, 1)
          .xx.infinite;
  expect(std::abs(to_double(polarisation.re) - 1.41546738) < 1e-8, "the certificate");
  const Layout layout(composite.geometry());
  const Spectrum spectrum = SpectrumFinder(layout, settings).above(Bound(0.3), 10);
  expect(overlap({layout.enclose().cell.area, 0}, {1, 0}) && spectrum.rest < Bound(0.3),
         "a layout");

  const CheckOptions options{.relative_tolerance = "1e-5"};
  const ReadOptions reading{.defaults = {{"lattice", "square"}}};
  expect(check(read_table("vf,k_fibre,k_eff\n0.5,10,2.41547\n", reading), options).passed(),
         "check");
  return failures;
}
