// A small system's enclosures and bounds must hold what a far larger one finds.

#include <Eigen/Dense>

#include "cylperm/proof/cell/cell_problem.hpp"
#include "cylperm/proof/coupling/pair_sums.hpp"
#include "cylperm/proof/spectrum/circle_norm.hpp"
#include "cylperm/search/propose_circle.hpp"
#include "cylperm/search/propose_inverse.hpp"
#include "tests/support/cells.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(proof_cell_coupling, Precise)

/// Far and near pairs, like and unlike ones, and one that is equally near to four images.
std::vector<UnitCell> awkward_cells() {
  return {{Lattice::square(), {disc("0.3", "2"), disc("0.3", "2", "0.5+0.5i")}},
          {Lattice::oblique(), {disc("0.4", "2"), disc("0.02", "2", "0.43")}},
          {Lattice::square(), {disc("0.01", "2"), disc("0.01", "2", "0.021i")}},
          {{"3", "3i"}, {disc("1.4", "2"), disc("0.1", "2", "1.5+1.5i")}}};
}

BOOST_AUTO_TEST_CASE(the_tails_hold_each_columns_image) {
  for (const UnitCell& cell : awkward_cells()) {
    const Layout layout = layout_of(cell);
    const CellCoupling large(layout, {{90, 90}, 200, 300}, {});
    for (const std::vector<long>& orders : {std::vector<long>{1, 1}, {3, 30}, {30, 3}, {12, 12}}) {
      const CellCoupling small(layout, {orders, 200, 300}, {});
      for (const long k : {0, 1}) {
        for (const long m : {0L, orders[k] - 1}) {
          ComplexVector<Interval> x(small.harmonics());
          x[small.runs()[k].first + m].re = 1;
          Bound squares;
          Bound weighted;
          for (const long j : {0, 1}) {
            for (long n = orders[j]; n < 90; ++n) {
              const Bound size = magnitude(large.entry(90 * j + n, 90 * k + m));
              squares += size * size;
              weighted += sqrt(Bound(static_cast<double>(n + 1))) * size;
            }
          }
          BOOST_TEST((sqrt(squares) <= small.tail(x) && weighted <= small.weighted_tail(x)));
        }
      }
    }
  }
}

// Without the crowding and the other images to cover for them, the pair's own terms must do.
BOOST_AUTO_TEST_CASE(a_lone_pairs_bounds_are_sharp) {
  const Layout layout = layout_of(awkward_cells()[2]);
  const CellCoupling large(layout, {{90, 90}, 200, 300}, {});
  for (const long m : {1, 8, 30}) {
    std::vector<Bound> sizes(m);
    sizes.back() = Bound(1);
    Bound squares;
    for (long n = 10; n < 90; ++n) squares += pow(magnitude(large.entry(n, 90 + m - 1)), 2);
    const Bound tail = PairBounds(layout, 0, 1).tail(10, sizes, PairBounds::Norm::euclidean);
    BOOST_TEST((sqrt(squares) <= tail && tail < Bound(m < 10 ? 3 : 40) * sqrt(squares)), m);
  }
}

BOOST_AUTO_TEST_CASE(all_later_antidiagonals_of_a_close_pair_count) {
  const Layout layout = layout_of(awkward_cells()[2]);
  const CellCoupling large(layout, {{90, 90}, 200, 300}, {});
  constexpr long highest = 4;
  Bound squares;
  for (long n = 1; n <= 90; ++n) {
    for (long m = std::max(highest + 1 - n, 1L); m <= 90; ++m) {
      squares += pow(magnitude(large.entry(n - 1, 90 + m - 1)), 2);
    }
  }
  BOOST_TEST((sqrt(squares) <= PairBounds(layout, 0, 1).beyond_power(highest)));
}

BOOST_AUTO_TEST_CASE(a_product_holds_the_entries_that_were_dropped) {
  for (const UnitCell& cell : awkward_cells()) {
    const Layout layout = layout_of(cell);
    const CellCoupling full(layout, {{20, 20}, 200, 300}, {});
    const CellCoupling coarse(layout, {{20, 20}, -2, 300}, {});
    const ComplexVector<Interval> x(full.harmonics(), Box{1, 2});
    const auto exact = full.apply_real(x, full.uniform_tolerance(-200));
    const auto enclosed = coarse.apply_real(x, coarse.uniform_tolerance(-200));
    for (long row = 0; row < full.harmonics(); ++row) {
      BOOST_TEST(overlap(enclosed[row], exact[row]));
      BOOST_TEST(overlap(coarse.entry(row, 25), full.entry(row, 25)));
    }
  }
}

Eigen::MatrixXcd dense_operator(const Interaction& interaction) {
  Eigen::MatrixXcd t(interaction.size(), interaction.size());
  for (long column = 0; column < interaction.size(); ++column) {
    ComplexVector<Interval> x(interaction.size());
    x[column].re = 1;
    const auto image = interaction.apply(x, interaction.uniform_tolerance(-60));
    for (long row = 0; row < interaction.size(); ++row) t(row, column) = to_double(image[row].re);
  }
  return t;
}

BOOST_AUTO_TEST_CASE(the_sum_of_squares_is_the_frobenius_norm) {
  const Layout layout = layout_of(awkward_cells()[0]);
  const double squares =
      dense_operator(CellCoupling(layout, {{60, 60}, 100, 300}, {})).squaredNorm();
  for (const Bits bits : {-6, 0, 50}) {
    BOOST_TEST(
        contains_zero(widened(sum_of_squared_eigenvalues(layout, bits, {}) - squares, Bound(1e-8))),
        bits);
  }
}

BOOST_AUTO_TEST_CASE(each_bound_on_g_exceeds_the_norm_of_a_large_section) {
  const auto with = [](const Cylinder& first, const Cylinder& second) {
    return UnitCell{Lattice::oblique(), {first, second}};
  };
  const Cylinder other = disc("0.2", "5", "0.66+0.43i");
  for (const UnitCell& cell :
       {with(disc("0.3", "inf"), other),
        with(disc("0.3", "-3+0.1i"), disc("0.2", "-0.5+0.01i", "0.66+0.43i")),
        with(disc("0.3", "-1.5+0.02i"), other), with(disc("0.3", "-1.1"), other),
        with({{"0", Radius{"0.3"}}, "2", Coating{"-4", "0.9"}}, other),
        with({{"0", Radius{"0.3"}}, "2", {}, {}, "-0.07"}, other)}) {
    const CellProblem problem = bounded(cell);
    const CellCoupling section(problem.layout(), {{30, 30}, 100, 300}, {});
    const Response response = problem.response(problem.layers(), section);
    Eigen::VectorXcd alphas(section.size());
    for (long index = 0; index < section.size(); ++index) {
      alphas[index] = {to_double(response[index / 2].re), to_double(response[index / 2].im)};
    }
    const Eigen::MatrixXcd inverse = (Eigen::MatrixXcd::Identity(section.size(), section.size()) -
                                      alphas.asDiagonal() * dense_operator(section))
                                         .inverse();
    const Eigen::MatrixXcd g = inverse * alphas.asDiagonal();
    Eigen::VectorXcd power = Eigen::VectorXcd::Random(section.size());
    for (int step = 0; step < 200; ++step) power = (g.adjoint() * (g * power)).normalized();
    const Bound norm((g * power).norm());
    BOOST_TEST((norm <= problem.response_norm()));
    for (const double centre : {0.0, 0.5, -3.0, 40.0, -1e4, propose_circle(problem)}) {
      BOOST_TEST((norm <= norm_by_circle(problem.ranges(), problem.layout().closeness(), centre)),
                 centre);
    }
    // However few orders the block keeps, its bound is right or infinite.
    for (const long kept : {1, 2, 4, 8, 16}) {
      const CellCoupling block(problem.layout(), {{kept, kept}, 100, 300}, {});
      BOOST_TEST((norm <=
                  norm_by_block(block_inverse_norm(block, problem.response(problem.layers(), block),
                                                   propose_inverse, 1),
                                kept, problem.ranges(), problem.layout().closeness())),
                 kept);
    }
  }
}

// For one α, the best circle touches the nearest point of the spectrum's range.
BOOST_AUTO_TEST_CASE(the_circle_is_sharp_for_one_material) {
  for (const char* eps_in : {"-3+0.1i", "-30-i", "-0.2+1e-9i", "1e6+1e6i"}) {
    const CellProblem problem = bounded({Lattice::square(), {disc("0.49", eps_in)}});
    const Complex<double> point = to_double(inverse(problem.common_alpha().value()));
    const double norm = 1 / std::hypot(std::max(std::abs(point.re) - 0.98 * 0.98, 0.0), point.im);
    BOOST_TEST((Bound(0.999 * norm) < problem.response_norm() &&
                problem.response_norm() < Bound(1.5 * norm)),
               eps_in);
  }
}

// One low and one high order, coupled as strongly as the closeness allows.
BOOST_AUTO_TEST_CASE(schurs_bound_holds_for_the_worst_two_orders) {
  constexpr double alpha = 3;
  constexpr double closeness = 0.7;
  constexpr long order = 2;
  const CellProblem problem = bounded({Lattice::square(), {disc("0.1", "-2")}});
  const double between = -alpha * std::pow(closeness, order + 2);
  for (const double low : {0.9, 2.0, 1e3}) {
    const Eigen::Matrix2d k{{low, between},
                            {between, 1 - alpha * std::pow(closeness, 2 * order + 2)}};
    const double least_eigenvalue = k.trace() / 2 - std::hypot((k(0, 0) - k(1, 1)) / 2, between);
    const double norm = alpha / least_eigenvalue;
    const Bound bound = norm_by_block(Bound(1 / low), order, problem.ranges(), closeness);
    BOOST_TEST((Bound(norm) <= bound && bound < Bound(2 * norm)), low);
  }
}

BOOST_AUTO_TEST_CASE(a_wrong_inverse_proves_nothing) {
  const CellProblem problem =
      bounded({Lattice::oblique(), {disc("0.3", "-1.1"), disc("0.2", "5", "0.66+0.43i")}});
  const CellCoupling block(problem.layout(), {{4, 4}, 100, 300}, {});
  BOOST_TEST(!block_inverse_norm(
                  block, problem.response(problem.layers(), block),
                  [](const SquareMatrix& matrix) { return matrix; }, 1)
                  .is_finite());
}

BOOST_AUTO_TEST_CASE(a_range_holds_every_order) {
  Draw draw(45);
  for (int trial = 0; trial < 12; ++trial) {
    const CellProblem problem = bounded(random_cell(draw, 1));
    const Layers layers = problem.layers().front();
    const ResponseRange range(layers, 0.05, false);
    for (long order = 1; order < 1'000'000; order += 1 + order / 3) {
      const auto& piece =
          *std::ranges::find_if(range.pieces(), [&](const ResponseRange::Piece& each) {
            return each.span.last.value_or(order) >= order;
          });
      const OrderResponse exact = layers.response({order, order});
      const OrderResponse enclosed = layers.response(piece.span);
      BOOST_TEST((overlap(piece.alpha, exact.alpha) && overlap(enclosed.core, exact.core) &&
                  overlap(enclosed.decaying, exact.decaying)));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
