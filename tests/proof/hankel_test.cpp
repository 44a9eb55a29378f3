#include "cylperm/proof/hankel.hpp"

#include "cylperm/numeric/convolution.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(proof_hankel, Precise)

template <class T>
ComplexVector<T> term_by_term(const ComplexVector<T>& h, const ComplexVector<T>& v) {
  ComplexVector<T> y(h.size() - v.size() + 1);
  for (std::size_t n = 0; n < y.size(); ++n) {
    for (std::size_t m = 0; m < v.size(); ++m) y[n] += h[n + m] * v[m];
  }
  return y;
}

BOOST_AUTO_TEST_CASE(the_integer_product_is_exact_with_extreme_entries_too) {
  Draw draw(12);
  for (int trial = 0; trial < 400; ++trial) {
    const Bits bits = draw.integer(1, 130);
    const auto entry = [&] {
      const Integer largest = (Integer(1) << static_cast<unsigned>(bits)) - 1;
      return Integer(draw.integer(-1, 1) *
                     (trial % 2 == 0 ? largest : largest / draw.integer(1, 999)));
    };
    ComplexVector<Integer> v(draw.integer(1, 9));
    ComplexVector<Integer> h(v.size() + draw.integer(0, 9));
    for (auto* vector : {&h, &v}) {
      std::ranges::generate(*vector, [&] { return Complex<Integer>{entry(), entry()}; });
    }
    BOOST_TEST(std::ranges::equal(
        exact_hankel_product(h, v, bits), term_by_term(h, v),
        [](const auto& a, const auto& b) { return a.re == b.re && a.im == b.im; }));
  }
}

BOOST_AUTO_TEST_CASE(the_enclosed_product_holds_any_point_of_its_operands) {
  Draw draw(13);
  for (int trial = 0; trial < 40; ++trial) {
    const long size = draw.integer(1, 80);
    // Wide operands in every other trial; in the rest, only the tolerance limits the result.
    const Bound spread = trial % 2 == 0 ? Bound() : Bound(1e-9);
    const auto fill = [&](long count, long slope) {
      std::pair<ComplexVector<Interval>, ComplexVector<Interval>> boxes_and_points;
      for (long index = 0; index < count; ++index) {
        const Box centre = Interval(ldexp(Interval(1), static_cast<int>(slope * index))) *
                           enclose(Expression(draw.complex(1)));
        const Interval reach = enclose(spread * magnitude(centre));
        boxes_and_points.first.push_back(widened(centre, magnitude(reach)));
        boxes_and_points.second.push_back(centre + Box{reach, reach});
      }
      return boxes_and_points;
    };
    const auto [h, h_point] = fill(2 * size - 1, draw.integer(-1, 0));
    const auto [v, v_point] = fill(size, draw.integer(-3, 0));
    const long tolerance = -draw.integer(5, 150);

    const ComplexVector<Interval> y =
        HankelMatrix(h).multiply(v, std::vector<long>(size, tolerance));
    const ComplexVector<Interval> expected = term_by_term(h_point, v_point);
    for (long n = 0; n < size; ++n) {
      BOOST_TEST(contains(y[n], expected[n]));
      BOOST_TEST((width(y[n]) < Bound::power_of_two(tolerance + 4) + Bound(1e5) * spread));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
