#include "cylperm/proof/certificate.hpp"

#include "cylperm/composite/enclose_tensor.hpp"
#include "cylperm/search/dense.hpp"
#include "cylperm/search/trial.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(proof_certificate, Precise)

BOOST_AUTO_TEST_CASE(the_tail_bounds_the_rows_that_were_cut) {
  Draw draw(14);
  for (int trial = 0; trial < 12; ++trial) {
    const Array array(draw.composite(0.495).geometry());
    const long truncation = draw.integer(1, 6);
    constexpr long rows = 40;
    const Coupling coupling = array.coupling(Model::paper, truncation, {});
    const DenseMatrix<Interval> w =
        dense_w(array.sums(2 * rows, 300, {})->sums, coupling.packing().h, rows);
    ComplexVector<Interval> x(truncation);
    for (Box& entry : x) entry = enclose(Expression(draw.complex(1)));

    ComplexVector<Interval> cut;
    for (long n = truncation; n < rows; ++n) cut.push_back(dot(x, w[n]));
    BOOST_TEST((magnitude(cut) < coupling.tail(x)));
  }
}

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

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
