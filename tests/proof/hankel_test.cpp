#include "cylperm/proof/coupling/hankel.hpp"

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
    const Bits bits = draw.integer(1, 6) * 59 - trial % 3 * draw.integer(0, 29);
    const auto entry = [&] {
      const Integer largest = (Integer(1) << static_cast<unsigned>(bits)) - 1;
      return Integer((trial % 8 == 0 ? 1 : draw.integer(-1, 1)) *
                     (trial % 2 == 0 ? largest : largest / draw.integer(1, 999)));
    };
    long columns = trial % 4 == 0 ? 255 : draw.integer(1, 9);
    while (!ShortHankelRow::can_hold(columns, bits)) --columns;
    ComplexVector<Integer> v(columns);
    ComplexVector<Integer> h(v.size() + draw.integer(0, 9));
    for (auto* vector : {&h, &v}) {
      std::ranges::generate(*vector, [&] { return Complex<Integer>{entry(), entry()}; });
    }
    const ComplexVector<Integer> expected = term_by_term(h, v);
    std::array<ShortIntegers, 2> digits;
    for (const auto& [target, source] : {std::pair{digits.data(), &h}, {&digits[1], &v}}) {
      target->reset(std::ssize(*source), bits);
      for (long index = 0; index < std::ssize(*source); ++index) {
        target->set(index, 0, raw((*source)[index].re), 0);
        target->set(index, 1, raw(Integer((*source)[index].im << 70)), -70);
      }
    }
    for (long n = 0; n < std::ssize(expected); ++n) {
      const ShortHankelRow row(digits[0], digits[1], n);
      BOOST_TEST((mpz_cmp(row.part(0), raw(expected[n].re)) == 0 &&
                  mpz_cmp(row.part(1), raw(expected[n].im)) == 0));
    }
    BOOST_TEST(std::ranges::equal(
        exact_hankel_product(h, v, bits), expected,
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

    HankelSum product(std::vector<long>(size, tolerance), 1);
    product.add(FixedPointVector(h), FixedPointVector(v));
    const ComplexVector<Interval> y = product.result();
    const ComplexVector<Interval> expected = term_by_term(h_point, v_point);
    for (long n = 0; n < size; ++n) {
      BOOST_TEST(contains(y[n], expected[n]));
      BOOST_TEST((width(y[n]) < Bound::power_of_two(tolerance + 4) + Bound(1e5) * spread));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
