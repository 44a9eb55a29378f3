#include "cylperm/proof/tensor/certificate.hpp"

#include "cylperm/proof/tensor/paper_model.hpp"
#include "cylperm/proof/tensor/prove_by_poles.hpp"
#include "cylperm/search/dense.hpp"
#include "cylperm/search/trial.hpp"
#include "tests/support/cells.hpp"

namespace cylperm::test {

BOOST_FIXTURE_TEST_SUITE(proof_certificate, Precise)

std::vector<Trial> trials_for(const CutSystem& system, Bits bits) {
  const Settings settings;
  const TrialSolver solver(system.cut(), settings);
  return {solver.solve(system.response(), 0, bits), solver.solve(system.response(), 1, bits)};
}

BOOST_AUTO_TEST_CASE(the_tail_bounds_the_rows_that_were_cut) {
  Draw draw(14);
  for (int trial = 0; trial < 12; ++trial) {
    const Layout layout(draw.composite(0.495).geometry());
    const long truncation = draw.integer(1, 6);
    constexpr long rows = 40;
    const CutOperator cut = cut_at(layout, truncation, Model::paper);
    const DenseMatrix<Interval> w =
        dense_w(layout.sums(2 * rows, 300, {})->sums, layout.enclose().joint_radius, rows);
    ComplexVector<Interval> x(truncation);
    for (Box& entry : x) entry = enclose(Expression(draw.complex(1)));
    ComplexVector<Interval> beyond;
    for (long n = truncation; n < rows; ++n) beyond.push_back(dot(x, w[n]));
    BOOST_TEST((magnitude(beyond) < cut.interaction().tail(x)));
  }
}

BOOST_AUTO_TEST_CASE(a_truncation_far_too_small_is_saved_by_the_tail_alone) {
  Draw draw(15);
  for (int trial = 0; trial < 40; ++trial) {
    const Model model = trial % 4 == 0 ? Model::paper : Model::exact;
    const Composite composite = draw.composite(0.45);
    BOOST_TEST_INFO_SCOPE(describe(composite));
    const Tensor cut = effective_tensor(composite, {60}, {model, draw.integer(1, 4)});
    if (!cut.proven) continue;
    const Box truth = enclose_digits(effective_tensor(composite, {80}, {model}).xx);
    BOOST_TEST(!certainly_less(enclose(error_of(cut.xx)), abs(enclose_digits(cut.xx) - truth)));
    BOOST_TEST((Bound(1e-55) < magnitude(enclose_digits(cut.xx) - truth)));
  }
}

BOOST_AUTO_TEST_CASE(a_spoiled_solution_widens_the_enclosure_around_the_truth) {
  Draw draw(16);
  for (int trial = 0; trial < 20; ++trial) {
    const CellProblem problem = bounded(to_unit_cell(draw.composite(0.4)));
    const CutOperator cut = cut_at(problem.layout(), 50);
    const CutSystem system(problem, cut);
    std::vector<Trial> trials = trials_for(system, 90);
    const auto certified = [&] { return certify_polarisation(system, {trials}, 200, 1); };
    const Symmetric<WithTruncated<Box>> good = certified();
    for (Trial& y : trials) y[draw.integer(0, 9)] += evaluate<Real>("1e-3+2e-3i");
    const Symmetric<WithTruncated<Box>> spoiled = certified();
    for (const auto& [i, j] : {std::pair{0, 0}, {0, 1}, {1, 1}}) {
      BOOST_TEST(contains(spoiled(i, j).infinite, good(i, j).infinite));
      BOOST_TEST((width(good(i, j).infinite) < Bound(1e-40) &&
                  Bound(1e-8) < width(spoiled(i, j).infinite)));
    }
  }
}

BOOST_AUTO_TEST_CASE(without_a_bound_on_g_nothing_is_proven) {
  const CellProblem problem({Lattice::square(), {disc("0.3", "5")}});
  const CutOperator cut = cut_at(problem.layout(), 30);
  const CutSystem system(problem, cut);
  BOOST_TEST(
      prove_tensor(system, {trials_for(system, 90)}, DigitsOf::infinite_system, 60, {3}).missing >
      0);
}

BOOST_AUTO_TEST_CASE(what_does_not_fit_is_refused) {
  const UnitCell cell{Lattice::square(), {disc("0.3", "5")}};
  const CellProblem problem = bounded(cell);
  const CutOperator cut = cut_at(problem.layout(), 8);
  const CutSystem system(problem, cut);
  const auto misfit = [](auto action) { return message_of<std::logic_error>(action); };

  const std::vector<Trial> good = trials_for(system, 30);
  Trial undefined = good[1];
  mpfr_set_nan(raw(undefined[3].im));
  for (const std::vector<Trial>& trials : {std::vector<Trial>{good[0]},
                                           {good[0], Trial(15)},
                                           {good[0], Trial(17)},
                                           {good[0], undefined}}) {
    BOOST_TEST(mentions(
        misfit([&] { prove_tensor(system, {trials}, DigitsOf::infinite_system, 30, {3}); }),
        "trial"));
  }

  const UnitCell larger{Lattice::square(), {disc("0.31", "5")}};
  const auto other = std::make_shared<const Layout>(layout_of(larger));
  BOOST_TEST(mentions(misfit([&] { return CellProblem(cell, other); }), "layout"));
  BOOST_TEST(mentions(misfit([&] { return CutSystem(problem, cut_at(*other, 8)); }), "operator"));
  BOOST_TEST(mentions(misfit([&] { CellProblem(cell).bound_by_spectrum(ProvenSpectrum(*other)); }),
                      "spectrum"));
  BOOST_TEST(mentions(misfit([&] { cut_at(*other, 0); }), "size"));

  const ProvenSpectrum spectrum(problem.layout());
  const Mode mode{0.5, ComplexVector<Real>(8)};
  const auto poles = [&](const PoleProposal& proposal) {
    return misfit([&] { PoleProof(cut, proposal, spectrum, 1).tensor_of(larger, 3); });
  };
  BOOST_TEST(mentions(poles({{{0.5, ComplexVector<Real>(7)}}, {}, {{}}}), "mode"));
  BOOST_TEST(mentions(poles({{mode}, {mode.vector}, {{}}}), "poles"));
  BOOST_TEST(mentions(poles({{mode}, {}, {{}}}), "cell"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cylperm::test
