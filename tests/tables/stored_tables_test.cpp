#include "cylperm/tables/stored_tables.hpp"

#include "cylperm/check/check.hpp"
#include "cylperm/system/files.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(tables_stored_tables, Shell)

BOOST_AUTO_TEST_CASE(a_changed_digit_is_named) {
  std::string table = read_file(source_path("reference-data/lattice-sums.csv"));
  write("lattice-sums.csv", table.replace(table.find("5.86303169"), 10, "5.86303168"));
  const std::vector<std::string> differences =
      check_tables(path(""), {"lattice-sums"}).at(0).differences;
  BOOST_TEST_REQUIRE(differences.size() == 1U);
  BOOST_TEST(mentions(differences[0], "line 3, column S3_re"));
  BOOST_TEST(run("cylperm tables --check --out . --only lattice-sums").status == 1);
  BOOST_TEST(mentions(check_tables(path(""), {"series"}).at(0).differences.at(0), "cannot read"));
}

// S_2 of the square lattice ends in …485 with an error of 0.24 units, which is stored as 3 tenths.
BOOST_AUTO_TEST_CASE(an_error_that_was_rounded_up_further_is_no_difference) {
  const std::string table = read_file(source_path("reference-data/lattice-sums.csv"));
  for (const auto& [error, differences] : {std::pair{"4e-51", 0U}, {"2e-51", 1U}, {"6e-51", 1U}}) {
    write("lattice-sums.csv", std::string(table).replace(table.find("3e-51"), 5, error));
    BOOST_TEST(check_tables(path(""), {"lattice-sums"}).at(0).differences.size() == differences,
               error);
  }
}

// Against references of more digits, by way of the reader that users' files go through.
BOOST_AUTO_TEST_CASE(the_tables_pass_their_own_check) {
  for (const std::string name : {"paper-constants", "lattice-sums", "figures", "resonances",
                                 "fields", "coated", "imperfect"}) {
    BOOST_TEST_INFO_SCOPE(name);
    const CheckReport report =
        check(read_case_file(source_path("reference-data/" + name + ".csv")));
    BOOST_TEST(report.failures() == 0);
    BOOST_TEST(report.worst().digits >= 29.9);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
