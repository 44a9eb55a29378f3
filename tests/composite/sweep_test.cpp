#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(composite_sweep, Precise)

BOOST_AUTO_TEST_CASE(many_materials_get_what_each_gets_alone_with_any_threads) {
  Draw draw(24);
  std::vector<Composite> cases;
  for (int index = 0; index < 300; ++index) {
    Composite composite = draw.composite(0.4);
    composite.lattice = Lattice::oblique();
    composite.size = Fraction{index % 50 == 0 ? draw.decimal(0, 0.8) : "0.6"};
    cases.push_back(composite);
  }
  const std::vector<Outcome> alone = sweep(cases, {25, 1});
  const std::vector<Outcome> together = sweep(cases, {25, 3});
  for (std::size_t index = 0; index < cases.size(); ++index) {
    const auto& tensor = std::get<Tensor>(alone[index]);
    BOOST_TEST((tensor.proven && tensor.xy == std::get<Tensor>(together[index]).xy));
    if (index % 5 == 0) BOOST_TEST(consistent(tensor, effective_tensor(cases[index], {45})));
  }
}

BOOST_AUTO_TEST_CASE(a_case_that_fails_leaves_the_others_alone) {
  const std::vector<Outcome> outcomes = sweep({{Lattice::square(), Fraction{"0.9"}, "2"},
                                               {Lattice::square(), Fraction{"0.5"}, "2", "2"},
                                               {Lattice::square(), Fraction{"0.5"}, "-1"}});
  BOOST_TEST(std::get<Failure>(outcomes[0]).bad_input);
  BOOST_TEST(near(std::get<Tensor>(outcomes[1]).xx, "2", "0"));
  BOOST_TEST(!std::get<Failure>(outcomes[2]).bad_input);
}

BOOST_AUTO_TEST_CASE(a_range_is_in_plain_decimals) {
  const std::vector<Expression> steps = evenly_spaced("0.1", "0.7", 4);
  BOOST_TEST((steps.size() == 4 && steps[1].text() == "0.3" && steps[2].text() == "0.5" &&
              steps[3].text() == "0.7"));
  BOOST_TEST(evenly_spaced("0", "1", 4, 10)[1].text() == "0." + std::string(30, '3'));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
