#include "cylperm/proof/derivative/order_sums.hpp"

#include "tests/support/cells.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(proof_order_sums, Precise)

constexpr long all_orders = 700;

/// Two solutions that are nothing but dipoles on two lines of one cylinder, cut after `kept`
/// orders.
std::vector<EnclosedSolution> dipoles_cut_at(long kept, bool with_the_rest) {
  Draw draw(91);
  std::vector<PlacedLine> lines;
  // The odd lines face these, and stand on another cylinder.
  for (const char* direction : {"exp(0.3i)", "1", "exp(2i)", "1"}) {
    DipoleLine line{enclose(Expression(direction)), {Interval(0.5), Interval(0.875)}, {{}, {}}};
    for (ComplexVector<Interval>& weights : line.weights) {
      for (int v = 0; v < 4; ++v) weights.push_back(enclose(Expression(draw.complex(1))));
    }
    lines.push_back({std::ssize(lines) % 2, 0, {}, line});
  }
  std::vector<EnclosedSolution> solutions(2, {{ComplexVector<Interval>(2 * kept)}, {}});
  for (const long i : {0, 1}) {
    for (const PlacedLine& placed : {lines[0], lines[2]}) {
      const auto orders = placed.line.written_out(4, kept, 1, Bound());
      for (long n = 0; n < kept; ++n) {
        solutions[i].harmonics[0][2 * n] += Box{orders[2 * i][n].re, orders[2 * i + 1][n].re};
        solutions[i].harmonics[0][2 * n + 1] += Box{orders[2 * i][n].im, orders[2 * i + 1][n].im};
      }
    }
    if (with_the_rest) solutions[i].dipoles = lines;
    solutions[i].dipole_precision = working_bits<Interval>();
  }
  return solutions;
}

std::vector<Box> all_sums(const std::vector<EnclosedSolution>& solutions,
                          const OrderWeights& weights) {
  OrderSums sums(solutions, 0, 1);
  const auto [along, across] = sums.neighbours(weights);
  std::vector<Box> entries;
  for (const Symmetric<Box>& sum : {sums.squares(weights, Moment::plain),
                                    sums.squares(weights, Moment::times_order), along, across}) {
    entries.insert(entries.end(), {sum.xx, sum.xy, sum.yy});
  }
  return entries;
}

void require_near(const std::vector<Box>& enclosures, const std::vector<Box>& written_out) {
  for (std::size_t index = 0; index < enclosures.size(); ++index) {
    BOOST_TEST(overlap(widened(written_out[index], Bound(1e-30)), enclosures[index]), index);
  }
}

BOOST_AUTO_TEST_CASE(closed_forms_equal_the_orders_written_out) {
  const Box weight{0.5, -0.25};
  const std::vector<Box> closed = all_sums(dipoles_cut_at(5, true), {{weight}, weight});
  require_near(closed, all_sums(dipoles_cut_at(all_orders, false), {{weight}, weight}));
  for (const Box& sum : closed) BOOST_TEST((width(sum) < Bound(1e-20)));
}

BOOST_AUTO_TEST_CASE(weights_beyond_the_kept_orders_may_lie_anywhere_in_their_box) {
  const Box edge{1, 0};
  require_near(all_sums(dipoles_cut_at(5, true), {{edge}, {hull(Interval(0), edge.re), 0}}),
               all_sums(dipoles_cut_at(all_orders, false), {{edge}, edge}));
}

BOOST_AUTO_TEST_CASE(each_term_of_the_error_is_needed) {
  const OrderWeights weights{{{3, 0}}, {3, 0}};
  // The entry X of the orders 8 and 9, for both mean fields.
  const auto with_entries = [](double size, double error) {
    EnclosedSolution solution{{ComplexVector<Interval>(18)},
                              {Bound(1.42 * error), Bound(5.83 * error)}};
    solution.harmonics[0][14] = solution.harmonics[0][16] = {size, 0};
    return std::vector(2, solution);
  };
  require_near(all_sums(with_entries(1, 0.125), weights),
               all_sums(with_entries(1.125, 0), weights));
  require_near(all_sums(with_entries(0, 1), weights), all_sums(with_entries(1, 0), weights));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cylperm::test
