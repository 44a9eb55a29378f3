#include "cylperm/numeric/parallel.hpp"

#include <atomic>
#include <thread>

#include "cylperm/numeric/checkpoint.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_AUTO_TEST_SUITE(numeric_parallel)

BOOST_AUTO_TEST_CASE(tasks_run_at_the_callers_precision) {
  const PrecisionScope scope(777);
  for (const Bits bits : parallel_map(64, 4, [](long) { return working_bits<Real>(); })) {
    BOOST_TEST(bits == working_bits<Real>());
  }
}

BOOST_AUTO_TEST_CASE(the_first_failure_in_order_is_passed_on) {
  const auto task = [](long index) {
    if (index >= 17) throw InputError(std::to_string(index));
  };
  BOOST_TEST(message_of<InputError>([&] { parallel_for(100, 4, task); }) == "17");
}

BOOST_AUTO_TEST_CASE(the_library_leaves_the_callers_precision_alone) {
  const PrecisionScope scope(123);
  const auto settings = [] {
    return std::tuple(Real::thread_default_precision(), Interval::thread_default_precision(),
                      Real::default_precision(), Real::thread_default_variable_precision_options(),
                      mpfr_get_default_prec());
  };
  const auto before = settings();
  effective_tensor({Lattice::oblique(), Fraction{"0.5"}, "10"}, {80});
  BOOST_CHECK_THROW(effective_tensor({Lattice::oblique(), Fraction{"0.9"}, "10"}), InputError);
  BOOST_TEST((settings() == before));
}

BOOST_AUTO_TEST_CASE(callers_in_several_threads_get_what_each_gets_alone) {
  const Composite composite{Lattice::oblique(), Fraction{"0.7"}, "30-0.3i", "1-5i"};
  const auto compute = [&](long index) {
    const Settings settings{15 + 25 * index, 2};
    return std::vector{effective_tensor(composite, settings).xx,
                       lattice_constants(composite.lattice, 200, settings).sum(5),
                       field_at(composite, {"0.5"}, {}, settings)[0].u};
  };
  std::vector<std::vector<Value>> together(4);
  {
    std::vector<std::jthread> threads;
    for (long index = 0; index < 4; ++index) {
      threads.emplace_back([&, index] {
        together[index] = compute(index);
        mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
      });
    }
  }
  for (long index = 0; index < 4; ++index) BOOST_TEST((together[index] == compute(index)));
}

BOOST_AUTO_TEST_CASE(a_watcher_sees_every_thread_and_can_stop_the_work) {
  std::atomic<long> calls = 0;
  {
    const WatchScope counting([&] { ++calls; });
    parallel_for(100, 4, [](long /*index*/) { checkpoint(); });
    BOOST_TEST(calls == 200);
    const WatchScope stopping([] { throw Unreachable("stop"); });
    BOOST_CHECK_THROW(parallel_for(100, 4, [](long /*index*/) {}), Unreachable);
  }
  checkpoint();
  BOOST_TEST(calls == 200);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
