#include <fmt/format.h>

#include "cylperm/composite/spectrum_finder.hpp"
#include "cylperm/proof/tensor/pole_model.hpp"
#include "cylperm/search/dense.hpp"
#include "cylperm/search/krylov.hpp"
#include "tests/support/cells.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(proof_spectrum, Precise)

Packing<Interval> packing_in(const Layout& layout) {
  const EnclosedLayout lone = layout.enclose();
  return {lone.joint_radius, lone.fraction};
}

Spectrum spectrum_above(const Layout& layout, const Bound& threshold, Bits bits) {
  const Settings settings;
  return SpectrumFinder(layout, settings).above(threshold, bits);
}

/// All eigenvalues of the dense matrix, by Jacobi's rotations.
std::vector<double> dense_eigenvalues(const Layout& layout, long truncation) {
  LatticeSums<double> sums;
  const auto enclosed = layout.sums(2 * truncation, 64, {});
  for (const Box& sum : enclosed->sums.values) sums.values.push_back(to_double(sum));
  const Packing<double> packing{to_double(packing_in(layout).h),
                                to_double(packing_in(layout).fraction)};
  DenseMatrix<double> t = dense_coupling(Model::exact, sums, packing, truncation);
  for (int pass = 0; pass < 10; ++pass) {
    for (std::size_t p = 0; p < t.size(); ++p) {
      for (std::size_t q = 0; q < p; ++q) {
        if (std::abs(t[p][q].re) < 1e-17) continue;
        const double angle = std::atan(2 * t[p][q].re / (t[q][q].re - t[p][p].re)) / 2;
        const auto turn = [c = std::cos(angle), s = std::sin(angle)](double& a, double& b) {
          std::tie(a, b) = std::pair(c * a - s * b, s * a + c * b);
        };
        for (auto& row : t) turn(row[p].re, row[q].re);
        for (std::size_t k = 0; k < t.size(); ++k) turn(t[p][k].re, t[q][k].re);
      }
    }
  }
  std::vector<double> values;
  for (std::size_t k = 0; k < t.size(); ++k) values.push_back(t[k][k].re);
  return values;
}

bool covers(const Spectrum& spectrum, double eigenvalue) {
  return Bound(eigenvalue) < spectrum.rest + Bound(1e-12) ||
         std::ranges::any_of(spectrum.clusters, [&](const Cluster& cluster) {
           return contains(widened(cluster.value, Bound(1e-12)), Interval(eigenvalue));
         });
}

BOOST_AUTO_TEST_CASE(no_eigenvalue_escapes_even_from_poor_modes) {
  Draw draw(17);
  for (int trial = 0; trial < 10; ++trial) {
    const Layout layout(Geometry{
        trial == 0 ? Lattice::triangular() : Lattice::from_tau(draw.decimal(0, 0.5) + "+1.05i"),
        Radius{draw.decimal(0.2, 0.45)}});
    const Interval squares =
        sum_of_squared_eigenvalues(layout.sums(150, 100, {})->sums, packing_in(layout));
    const CutOperator cut = cut_at(layout, 6);
    const Interaction& coupling = cut.interaction();
    KrylovSpace<Real> space(coupling, KrylovStart::generic);
    space.grow(10);
    const Spectrum poor =
        Spectrum::from_modes(measure(coupling, space.modes(space.ritz_pairs(), 4, 1), 1), squares);
    const Spectrum found = spectrum_above(layout, Bound(0.01), 30);
    BOOST_TEST((found.rest < Bound(0.01) && poor.rest < Bound(1)));

    double dense_squares = 0;
    for (const double value : dense_eigenvalues(layout, 36)) {
      BOOST_TEST((covers(Spectrum::from_radius(packing_in(layout).h), value) &&
                  covers(found, value) && covers(poor, value)));
      dense_squares += value * value;
    }
    BOOST_TEST(contains(widened(squares, Bound(1e-6)), Interval(dense_squares)));
    // With two sums only, the tail must make up the rest.
    LatticeSums<Interval> few = layout.sums(2, 100, {})->sums;
    BOOST_TEST(
        contains(sum_of_squared_eigenvalues(few, packing_in(layout)), Interval(dense_squares)));
  }
}

BOOST_AUTO_TEST_CASE(exact_modes_of_a_small_truncation_are_saved_by_their_tails) {
  const Layout layout(Geometry{Lattice::oblique(), Radius{"0.35"}});
  const CutOperator cut = cut_at(layout, 8);
  const Interaction& coupling = cut.interaction();
  KrylovSpace<Real> space(coupling, KrylovStart::generic);
  space.grow(16);
  const Interval squares =
      sum_of_squared_eigenvalues(layout.sums(60, 100, {})->sums, packing_in(layout));
  const Interval largest =
      Spectrum::from_modes(measure(coupling, space.modes(space.ritz_pairs(), 2, 1), 1), squares)
          .clusters.at(0)
          .value;
  const Interval truth = spectrum_above(layout, Bound(0.2), 80).clusters.at(0).value;
  BOOST_TEST((contains(largest, truth) && width(largest) < Bound(0.01)));
}

BOOST_AUTO_TEST_CASE(the_inverse_is_bounded_close_to_and_far_from_the_axis) {
  const Layout layout(Geometry{Lattice::oblique(), Radius{"0.45"}});
  const Spectrum spectrum = spectrum_above(layout, Bound(0.05), 40);
  const std::vector<double> values = dense_eigenvalues(layout, 36);
  Draw draw(18);
  for (int trial = 0; trial < 200; ++trial) {
    const std::string re = draw.decimal(-15, 15);
    const Box alpha =
        enclose(Expression(fmt::format("{}+{}e-{}i", re, draw.integer(0, 9), trial % 4)));
    double largest = 1;
    for (const double value : values) {
      largest = std::max(largest, 1 / abs(1 - value * to_double(alpha)));
    }
    BOOST_TEST((Bound(largest * (1 - 1e-6)) < spectrum.inverse_norm(alpha) &&
                spectrum.inverse_norm(alpha).is_finite()));
  }
}

BOOST_AUTO_TEST_CASE(a_pole_model_far_too_small_still_encloses_the_response) {
  const Composite composite{Lattice::oblique(), Radius{"0.4"}, "3+2i"};
  const Layout layout(composite.geometry());
  const Box alpha = enclose(Expression("(2+2i)/(4+2i)"));
  const Box truth = (enclose(effective_tensor(composite, {60}).xx) - Box{1}) /
                    (Interval(2 * packing_in(layout).fraction) * alpha);
  // Too few poles, and too few orders.
  for (const auto& [truncation, dimension] : {std::pair{40, 4}, {3, 6}}) {
    const CutOperator cut = cut_at(layout, truncation);
    const Interaction& coupling = cut.interaction();
    KrylovSpace<Real> space(coupling, KrylovStart::dipoles);
    space.grow(dimension);
    const RitzPairs<Real> pairs = space.ritz_pairs();
    const PoleModel model(measure(coupling, space.modes(pairs, dimension, 1), 1), space.frontier(),
                          pairs.spill);
    const Box response =
        model.response(alpha, Spectrum::from_radius(packing_in(layout).h).inverse_norm(alpha)).xx;
    BOOST_TEST((contains(response, truth) && width(response) < Bound(0.1)));
    BOOST_TEST((Bound(1e-12) < magnitude(enclose(midpoint(response)) - truth)));
  }
}

BOOST_AUTO_TEST_CASE(a_mode_is_called_uncoupled_only_with_a_margin) {
  const Layout layout(Geometry{Lattice::triangular(), Radius{"0.4"}});
  const Spectrum fine = spectrum_above(layout, Bound(0.01), 40);
  BOOST_TEST(std::ranges::count(fine.clusters, true, &Cluster::threefold) > 0);
  for (const Cluster& cluster : fine.clusters) {
    BOOST_TEST((!cluster.threefold || contains_zero(cluster.weight.xx)));
  }

  // This vector lies wholly in those orders, but is too poor to show that any true mode does.
  const CutOperator cut = cut_at(layout, 30);
  const Interaction& coupling = cut.interaction();
  ComplexVector<Real> vector(30);
  vector[1].re = 1;
  const Spectrum vague = Spectrum::from_modes(measure(coupling, {{Real(0.001), vector}}, 1), 1);
  BOOST_TEST(!vague.clusters.at(0).threefold);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
