#include <fmt/format.h>

#include "cylperm/system/subprocess.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(system_signals, Shell)

/// A check whose right answer is 2, started by env with this option.
std::string check_under(const std::string& disposition, const std::string& solver) {
  return fmt::format(
      "ulimit -c 0; env {} cylperm check --lattice square --fraction 0.5 --eps-in 2 --eps-ex 2 "
      "--timeout 30 --prints eps_xx --each '{}'",
      disposition, solver);
}

BOOST_AUTO_TEST_CASE(an_ignored_sigchld_loses_no_exit_status) {
  BOOST_TEST(run(check_under("--ignore-signal=CHLD", "echo 2.000")).status == 0);
  BOOST_TEST(mentions(run(check_under("--ignore-signal=CHLD", "echo 2.000; exit 3")).out,
                      "exited with status 3"));
}

BOOST_AUTO_TEST_CASE(each_signal_stops_the_solver_unless_the_caller_ignores_it) {
  for (const std::string name : {"INT", "QUIT", "TERM", "HUP"}) {
    const std::string send = "kill -" + name + " $PPID; ";
    BOOST_TEST(run(check_under("--ignore-signal=" + name, send + "echo 2.000")).status == 0, name);
    // The pipe stays open for as long as the solver lives.
    BOOST_TEST(!mentions(run(check_under("--default-signal", send + "sleep 5; echo alive >&2") +
                             " 2>&1 | cat")
                             .out,
                         "alive"),
               name);
  }
}

BOOST_AUTO_TEST_CASE(an_exit_status_is_not_called_a_signal) {
  const auto failure = [](const std::string& command) {
    return run_program(command, {}, std::chrono::minutes(1)).failure.value_or("");
  };
  BOOST_TEST(failure("exit 140") == "the program exited with status 140");
  BOOST_TEST(failure("kill -USR2 $$") == "the program crashed with signal 12");
  BOOST_TEST(mentions(failure("exit 139"), "status 139, as a shell does after signal 11"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
