// The adapters behind release 1.0's names must still enclose the truth.

#include "cylperm/composite/many_materials.hpp"
#include "cylperm/composite/print_tensor.hpp"
#include "cylperm/composite/solve.hpp"
#include "cylperm/multipole/certificate.hpp"
#include "cylperm/multipole/trial.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(released_adapters, Precise)

BOOST_AUTO_TEST_CASE(a_truncation_far_too_small_is_saved_by_the_tail_alone) {
  Draw draw(15);
  for (int trial = 0; trial < 40; ++trial) {
    const Model model = trial % 4 == 0 ? Model::paper : Model::exact;
    const Composite composite = draw.composite(0.45);
    BOOST_TEST_INFO_SCOPE(describe(composite));
    const Problem problem(composite, model, {});
    if (!problem.provable()) continue;
    const Box truth = enclose_digits(effective_tensor(composite, {80}, {model}).xx);
    const auto [infinite, truncated] =
        enclose_tensor(problem, {{draw.integer(1, 4), 300}, 140}, 260);
    BOOST_TEST(!certainly_positive(abs(infinite.eps.xx - truth)));
    BOOST_TEST(!overlap(truncated.eps.xx, truth));
  }
}

BOOST_AUTO_TEST_CASE(a_spoiled_solution_widens_the_enclosure_around_the_truth) {
  Draw draw(16);
  for (int trial = 0; trial < 20; ++trial) {
    const Problem problem(draw.composite(0.4), Model::exact, {});
    const Coupling coupling = problem.array().coupling(Model::exact, 50, {});
    const Box alpha = problem.materials().alpha;
    const TrialSolver solver(coupling, problem.settings());
    std::vector<ComplexVector<Real>> trials{solver.solve(alpha, 0, 90), solver.solve(alpha, 1, 90)};
    const Symmetric<WithTruncated<Box>> good =
        certify_response(coupling, alpha, trials, problem.inverse_norm(), 200, 1);

    for (ComplexVector<Real>& x : trials) x[draw.integer(0, 9)] += evaluate<Real>("1e-3+2e-3i");
    const Symmetric<WithTruncated<Box>> spoiled =
        certify_response(coupling, alpha, trials, problem.inverse_norm(), 200, 1);
    for (const auto& [i, j] : {std::pair{0, 0}, {0, 1}, {1, 1}}) {
      BOOST_TEST(contains(spoiled(i, j).infinite, good(i, j).infinite));
      BOOST_TEST((width(good(i, j).infinite) < Bound(1e-40) &&
                  Bound(1e-7) < width(spoiled(i, j).infinite)));
    }
  }
}

BOOST_AUTO_TEST_CASE(each_way_to_a_tensor_agrees_with_the_present_one) {
  const Composite composite{Lattice::oblique(), Fraction{"0.6"}, "-2.5"};
  const Tensor truth = effective_tensor(composite, {40});
  const Problem problem(composite, Model::exact, {20});
  BOOST_TEST(consistent(solve(problem, {}), truth));

  const BoxedTensor boxed = enclose_tensor(problem, problem.plan(90), 90).infinite;
  const auto [printed, missing] = print_tensor(
      boxed, boxed, {composite, problem.materials(), problem.array().rough_packing().fraction}, 20);
  BOOST_TEST((missing <= 0 && consistent(printed, truth) &&
              consistent(printed.zz.value(), truth.zz.value())));

  const std::vector<MaterialCase> cases(100, {&composite, problem.materials().alpha});
  const Spectrum spectrum = spectrum_for(problem.array(), cases, {20});
  BOOST_TEST(
      consistent(tensors_by_poles(problem.array(), spectrum, cases, {20})[7].value(), truth));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
