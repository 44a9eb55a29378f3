// The files in format-1 were written by release 1.0. They are never written again.

#include <fmt/format.h>

#include "tests/support/shell.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(released_stored_files, Shell)

std::string stored(const std::string& name) {
  return fmt::format("'{}'", source_path("tests/released/format-1/" + name));
}

BOOST_AUTO_TEST_CASE(results_and_tables_read_back_whole) {
  for (const auto& [name, rows] : {std::pair{"tensor.json", 1U},
                                   {"sweep.csv", 3U},
                                   {"field.json", 3U},
                                   {"resonances.json", 1U},
                                   {"table-fields.csv", 32U}}) {
    const Finished result = run("cylperm check --format json " + stored(name));
    BOOST_TEST((result.status == 0 && result.json().at("rows").size() == rows), name << result.err);
  }
}

BOOST_AUTO_TEST_CASE(a_folder_of_tables_still_checks) {
  run(
      fmt::format("cp '{0}'/{1}.csv '{0}'/paper-constants.csv '{0}'/series.csv '{0}'/tensors.csv "
                  "'{0}'/figures.csv '{0}'/resonances.csv .; cp {2} fields.csv; cp {3} .",
                  source_path("reference-data"), "lattice-sums", stored("table-fields.csv"),
                  stored("manifest.json")));
  const Finished result = run("cylperm tables --check --out .");
  BOOST_TEST(result.status == 0, result.out);
}

BOOST_AUTO_TEST_CASE(the_claims_file_keeps_every_id_and_verdict) {
  const Finished result =
      run("cylperm verify --format json --claims " + stored("paper-claims.json"));
  BOOST_TEST((result.status == 0 && result.json().at("claims").size() == 117U), result.err);
}

BOOST_AUTO_TEST_CASE(json_keeps_its_members) {
  for (const auto& [name, command] :
       {std::pair{"tensor.json",
                  std::string("tensor --lattice oblique --fraction 0.5 --eps-in -8+i")},
        {"check.json", "check " + stored("sweep.csv")}}) {
    const auto now = run("cylperm " + command + " --format json").json().flatten();
    const auto then = run("cat " + stored(name)).json().flatten();
    for (const auto& member : then.items()) {
      BOOST_TEST((now.contains(member.key()) || member.key() == "/warnings"), member.key());
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
