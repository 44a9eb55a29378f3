#include "tests/support/cells.hpp"

namespace cylperm::test {

BOOST_FIXTURE_TEST_SUITE(composite_reach, Precise)

/// The notice that comes before any work, if there is one. The work itself is not done.
std::string notice_for(const Composite& composite, long digits) {
  struct Stop {};
  std::string first;
  try {
    effective_tensor(composite, {digits, 1, [&](std::string_view stage) {
                                   first = stage;
                                   throw Stop();
                                 }});
  } catch (const Stop&) {
    return first.starts_with(Settings::notice_mark) ? first : "";
  }
  return "no report";
}

BOOST_AUTO_TEST_CASE(long_work_says_so_at_the_start) {
  const Composite composite{Lattice::oblique(), Radius{"0.49"}, "1000"};
  const std::string notice = notice_for(composite, 2'500);
  BOOST_TEST((mentions(notice, "minute") && mentions(notice, "digits would take seconds")));
  BOOST_TEST(notice_for(composite, std::stol(notice.substr(notice.find(';') + 1))).empty());
}

BOOST_AUTO_TEST_CASE(touching_metals_need_enough_loss) {
  const auto touching = [](const char* eps_in) {
    return effective_tensor(UnitCell{Lattice::square(), {{{"0", Touching()}, eps_in}}}, {6});
  };
  BOOST_TEST(mentions(message_of<Unreachable>([&] { touching("-15+0.5i"); }), "more loss"));
  // The wave is absorbed long before it reaches so narrow a gap.
  BOOST_TEST(near(effective_tensor({Lattice::square(), Radius{"0.5-1e-9"}, "-2+i"}, {6}).xx,
                  touching("-2+i").xx.to_string(), "3e-6"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cylperm::test
