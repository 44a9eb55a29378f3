#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(composite_convergence, Precise)

BOOST_AUTO_TEST_CASE(every_step_is_within_its_bound_and_the_last_has_the_digits) {
  const Composite composite{Lattice::from_tau("0.3+1.1i"), Radius{"0.4"}, "30-0.3i", "1-5i"};
  for (const Model model : {Model::exact, Model::paper}) {
    const Tensor truth = effective_tensor(composite, {60}, {model});
    const std::vector<ConvergenceStep> steps = convergence(composite, {30}, model);
    for (const ConvergenceStep& step : steps) {
      BOOST_TEST(consistent(step.tensor, truth));
      BOOST_TEST(step.change.has_value() == (step.tensor.truncation > 1));
      BOOST_TEST(step.observed_digits.value_or(99) >= step.digits);
    }
    BOOST_TEST((steps.front().digits < 3 && steps.back().digits >= 30));
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
