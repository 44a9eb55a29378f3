#include "cylperm/read/case_table.hpp"

#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(read_case_table, Precise)

std::string widened(const std::string& ascii, std::size_t bytes, bool little_endian) {
  std::string wide(ascii.size() * bytes, '\0');
  for (std::size_t at = 0; at < ascii.size(); ++at) {
    wide[at * bytes + (little_endian ? 0 : bytes - 1)] = ascii[at];
  }
  return wide;
}

/// One and the same row, as different tools and people write it.
std::vector<std::string> spellings() {
  const std::string plain = "tau,fraction,eps_in,eps_xx\n0.25+1.5i,0.125,8-2i,1.75-0.5i\n";
  // NOLINTBEGIN(bugprone-suspicious-missing-comma): long files go on over several lines
  return {
      plain,
      "\xEF\xBB\xBF" + plain,
      "\xFF\xFE" + widened(plain, 2, true),
      widened(plain, 2, false),
      widened(plain, 4, false),
      widened(plain, 4, true),
      "tau,fraction,eps_in,eps_xx\n-,-,-,-\n0.25+1.5i,0.125,8-2i,1.75-0.5i\n",
      "tau,fraction,eps_in,eps_xx\n1,%,S/m,S/m\n0.25+1.5i,12.5,8-2i,1.75-0.5i\n",
      "# tau fraction eps_in eps_xx\n# [-] [%] [F/m] [F/m]\n0.25+1.5i 12.5 8-2i 1.75-0.5i\n",
      "```csv\n" + plain + "```\n",
      "tau,fraction,eps_in,eps_xx,\n0.25+1.5i,0.125,8-2i,1.75-0.5i,0\n",
      "```json\n// run 7\n"
      R"({"tau": "0.25+1.5i", "fraction": 0.125, "eps_in": "8-2i", "eps_xx": "1.75-0.5i"})"
      "\n```",
      "tau,fraction,eps_in,eps_xx\r0.25+1.5i,0.125,8-2i,1.75-0.5i\r",
      "My results, run 7\r\n\r\n# by tau and fraction\r\nEPS_XX, Eps-In "
      ",Fraction,TAU,\r\n\r\n1.75-0.5i, 8-2i ,12.5%,0.25+1.5i,\r\n,,,\r\n",
      ",tau,fraction,eps_in,eps_xx\n0,(0.25+1.5j),0.125,(8-2j),(1.75+-0.5j)",
      "tau\tfraction\teps_in\teps_xx\n0.25 + 1.5im\t0.125\t8.0 - 2.0im\t1.75 − 0.5im\n",
      "\"tau\",\"fraction\",\"eps_in\",\"eps_xx\"\n\"0.25 + 1.5*I\",1.25*^-1,\"8. - 2.*I\",\"1.75 "
      "- 5.*^-1*I\"\n",
      "# tau fraction eps_in eps_xx\n (2.5e-01+1.5e+00j)  (1.25e-01+0.0e+00j)  (8e+00-2e+00j)  "
      "(1.75e+00-5e-01j)\n",
      " TAU FRACTION EPS_IN EPS_XX\n ( 0.25D+00, 0.15D+01)  0.125D+00   (8.0,-2.0)   "
      "(1.75,-0.50)\n",
      "Gitter, schr\xE4g\nTau Re;Tau Im;Fraction;Eps_in Re;Eps_in Im;Eps_xx Im;Eps_xx "
      "Re\n0,25;1,5;0,125;8;-2;-0,5;1,75\n;;;;;;\n",
      "| τ | fraction | ε_in | ε_xx |\n|---|---|---|---|\n| 0.25+1.5i | 0.125 | 8-2i | 1.75-0.5i "
      "|\n",
      R"([{"tau": "0.25+1.5i", "fraction": 0.125, "eps_in": [8, -2], "eps_xx": {"re": 1.75, "im": -0.5}}])",
      R"({"inputs": {"tau": "0.25+1.5i"}, "rows": [{"fraction": 0.125, "eps_in": "8-2i", "values": {"eps_xx": {"re": "1.75", "im": "-0.5", "error": "0"}}}]})",
      R"({"tau": {"0": "0.25+1.5i"}, "fraction": {"0": 0.125}, "eps_in": {"0": "8-2i"}, "eps_xx": {"0": "1.75-0.5i"}})",
  };
  // NOLINTEND(bugprone-suspicious-missing-comma)
}

BOOST_AUTO_TEST_CASE(every_spelling_gives_the_same_row) {
  const auto equal = [](const Expression& a, const char* b) {
    return exactly_zero(enclose(a) - enclose(Expression(b)));
  };
  for (const std::string& file : spellings()) {
    BOOST_TEST_INFO_SCOPE(file);
    const CaseTable table = read_cases(file);
    BOOST_TEST_REQUIRE(table.rows.size() == 1U);
    const CaseRow& row = table.rows.front();
    BOOST_TEST((equal(row.given.number("tau"), "0.25+1.5i") &&
                equal(row.given.number("fraction"), "0.125") &&
                equal(row.given.number("eps_in"), "8-2i")));
    BOOST_TEST((row.answers.size() == 1 && equal(row.answers.at(0).number.value(), "1.75-0.5i")));
  }
}

BOOST_AUTO_TEST_CASE(lines_and_the_users_own_columns_are_kept) {
  const CaseTable table = read_cases(
      "Title\n\nfraction,note\n0.1,\"two\nlines, \"\"quoted\"\"\"\n# aside\n0.2,gepr\xFC"
      "ft\n");
  BOOST_TEST((table.rows.at(0).line == 4 && table.rows.at(1).line == 7));
  BOOST_TEST(table.rows[0].extras.at(0).text == "two\nlines, \"quoted\"");
  BOOST_TEST(table.rows[1].extras.at(0).text == "geprüft");
}

BOOST_AUTO_TEST_CASE(an_option_supplies_only_what_a_row_lacks) {
  const CaseTable table = read_cases("radius,eps_in\n0.1,2\n0.2,\n",
                                     {{"fraction", "0.5"}, {"eps_in", "7"}, {"lattice", "square"}});
  BOOST_TEST((table.rows[0].given.composite().eps_in.text() == "2" &&
              table.rows[1].given.composite().eps_in.text() == "7"));
  BOOST_TEST(!table.rows[0].given.has("fraction"));
  BOOST_TEST(mentions(table.notes.at(0), "overrules"));
}

BOOST_AUTO_TEST_CASE(what_is_ambiguous_or_broken_names_its_place_and_cause) {
  for (const auto& [file, cause] : std::vector<std::pair<std::string, std::string>>{
           {"fraction\teps_in\n0.5\t1,234\n",
            R"(line 2, column 2 ("eps_in"): "1,234" is ambiguous)"},
           {"fraction;eps_in\n0,5;1.234\n", "decimals or thousands"},
           {"fraction,eps_in\n0,5,10\n", "line 2, column 3: the row has 3 entries"},
           {"fraction,eps_in\n0.5,ten\n", "line 2, column 2"},
           {"fraction,eps_in,EPS_IN\n0.5,1,2\n", "repeats an earlier column"},
           {"tau,fraction,radius\ni,0.5,0.1\n", "do not say the same"},
           {"fraction,eps_in,eps_ex\n0.5,2,3\n0.5,2,\n", "line 3, column 3"},
           {"fraction,note\n0.5,\"open\n", "never closed"},
           {"1,2,3\n4,5,6\n", "no header"},

           {"fraction,eps_in\n0.5,(8.5)\n", "may mark a negative number"},
           {"fraction,eps_in\n", "no rows"},
           {"", "empty"},
           {"PK\3\4", "workbook"},
           {"[{\"fraction\": 0.5,\n}]", "line 2: this is not valid JSON"}}) {
    BOOST_TEST(mentions(message_of<InputError>([&, &bytes = file] { read_cases(bytes); }), cause));
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
