// An operator that goes through groups must hold the one that sums every pair over the lattice.

#include "cylperm/proof/coupling/group_blocks.hpp"

#include "cylperm/lattice/points.hpp"
#include "tests/support/cells.hpp"

namespace cylperm::test {

BOOST_FIXTURE_TEST_SUITE(proof_group_blocks, Precise)

/// Returns the widest entry of the product with groups.
Bound require_same_product(const UnitCell& cell, GridShape grid, long orders, Bits accuracy) {
  const PrecisionScope scope(200);
  const Layout layout = layout_of(cell);
  const std::vector counts(layout.size(), orders);
  const CellCoupling pairs(layout, {counts, 120, 200}, {});
  const CellCoupling groups(layout, {counts, accuracy, 200, grid}, {});
  BOOST_TEST_REQUIRE(groups.detour().has_value());
  Draw draw(91);
  ComplexVector<Interval> z;
  for (long n = 0; n < pairs.harmonics(); ++n) z.push_back(enclose(Expression(draw.complex(1))));
  const auto expected = pairs.apply_real(z, pairs.uniform_tolerance(-120));
  const auto found = groups.apply_real(z, groups.uniform_tolerance(-100));
  BOOST_TEST(std::ranges::equal(found, expected,
                                [](const Box& a, const Box& b) { return overlap(a, b); }));
  Bound widest;
  for (const Box& entry : found) widest = std::max(widest, width(entry));
  return widest;
}

BOOST_AUTO_TEST_CASE(on_any_grid_with_cylinders_that_join_and_some_that_do_not) {
  Draw draw(92);
  for (const GridShape grid : {GridShape{1, 1}, {2, 3}, {4, 4}, {5, 6}}) {
    UnitCell cell = random_cell(draw, 5);
    cell.cylinders[0].place.size = Radius{"0.025"};
    BOOST_TEST((require_same_product(cell, grid, 7, 60) < Bound(1e-15)));
  }
}

BOOST_AUTO_TEST_CASE(what_a_near_image_drops_is_bounded) {
  require_same_product({Lattice::square(), {disc("1e-4", "2"), disc("1e-4", "2", "4e-4i")}},
                       {1'000, 1'000}, 6, -2);
}

BOOST_AUTO_TEST_CASE(what_far_groups_drop_is_bounded) {
  require_same_product({Lattice::square(), {disc("0.01", "2", "0.01"), disc("0.01", "2", "0.21")}},
                       {20, 20}, 6, -2);
}

BOOST_AUTO_TEST_CASE(far_images_crowd_no_more_than_is_allowed_for) {
  for (const double distance : {0.5, 0.7, 1.5, 4.0}) {
    double sum = 0;
    for (const LatticePoint& point : points_near({0.5, std::sqrt(0.75)}, {0.5, 0}, 100)) {
      if (point.distance > distance - 1e-6) sum += std::pow(distance / point.distance, 3);
    }
    BOOST_TEST((Bound(sum) < crowding_beyond(distance)), distance);
  }
}

BOOST_AUTO_TEST_CASE(the_rough_tail_holds_in_both_norms) {
  const Layout layout =
      layout_of({Lattice::square(), {disc("0.02", "2"), disc("0.001", "2", "0.04")}});
  const CellCoupling large(layout, {{150, 1}, 200, 300}, {});
  constexpr long kept = 60;
  SequenceNorms tail;
  for (long n = kept + 1; n <= 150; ++n) {
    const Bound size = magnitude(large.entry(n - 1, 150));
    tail = {hypot(tail.euclidean, size),
            tail.weighted + sqrt(Bound(static_cast<double>(n))) * size};
  }
  const PairBounds bounds(layout, 0, 1);
  BOOST_TEST((tail.euclidean < bounds.rough_tail(kept, Bound(1), PairBounds::Norm::euclidean)));
  BOOST_TEST((tail.weighted < bounds.rough_tail(kept, Bound(1), PairBounds::Norm::weighted)));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cylperm::test
