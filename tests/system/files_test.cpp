#include "cylperm/system/files.hpp"

#include "tests/support/shell.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(system_files, Shell)

BOOST_AUTO_TEST_CASE(if_one_file_fails_none_is_replaced) {
  write("first", "old");
  BOOST_CHECK_THROW(write_files({{path("first"), "new"}, {path("absent/second"), "new"}}),
                    OutputError);
  BOOST_TEST(read("first") == "old");
  BOOST_TEST(run("ls -A | grep -c tmp").out == "0\n");
}

BOOST_AUTO_TEST_CASE(a_link_stays_a_link) {
  write("target", "old");
  std::filesystem::create_symlink("target", path("link"));
  write("link", "new");
  BOOST_TEST((read("target") == "new" && is_symlink(path("link"))));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
