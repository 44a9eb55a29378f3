// Runs every "$ " line in a console block of the README and docs/, and holds what follows it
// against the real output. A line "..." stands for any lines. The exit status must be 1 where the
// page shows a FAIL, and otherwise 0.

#include <fmt/format.h>

#include <sstream>

#include "cylperm/system/files.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(cli_manual, Shell)

struct Example {
  std::string command;
  std::vector<std::string> passages{""};

  int shown_status() const {
    const auto fails = [](const std::string& passage) {
      return passage.find("FAIL") != std::string::npos;
    };
    return std::ranges::any_of(passages, fails) ? 1 : 0;
  }
};

std::vector<Example> examples_in(const std::string& page) {
  std::vector<Example> examples;
  std::istringstream lines(page);
  bool in_block = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      in_block = line == "```console";
    } else if (in_block && line.starts_with("$ ")) {
      examples.push_back({line.substr(2)});
    } else if (in_block && line == "...") {
      examples.back().passages.emplace_back();
    } else if (in_block) {
      examples.back().passages.back() += line + '\n';
    }
  }
  return examples;
}

BOOST_AUTO_TEST_CASE(the_commands_print_what_the_pages_show) {
  // scripts/run would build again; the rest of what it does is this.
  run(fmt::format("ln -s '{}' '{}' .; mkdir scripts", source_path("examples"),
                  source_path("reference-data")));
  write("scripts/run", "#!/bin/sh\nexec cylperm \"${@:-verify}\"\n");
  run("chmod +x scripts/run");

  std::string pages = read_file(source_path("README.md"));
  for (const auto& entry : std::filesystem::directory_iterator(source_path("docs"))) {
    if (entry.path().extension() == ".md") pages += read_file(entry.path());
  }
  const std::vector<Example> examples = examples_in(pages);
  BOOST_TEST(examples.size() > 10U);
  for (const Example& example : examples) {
    BOOST_TEST_INFO_SCOPE(example.command);
    const Finished result = run("export PYTHONDONTWRITEBYTECODE=1; " + example.command);
    BOOST_TEST(result.status == example.shown_status(), result.err);
    for (const std::string& passage : example.passages) {
      BOOST_TEST(mentions(result.out + result.err, passage));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_pages_show_the_examples_that_are_built) {
  for (const auto& [page, example] : {std::pair{"docs/library.md", "examples/library/main.cpp"},
                                      {"docs/tutorial.md", "examples/study/study.cpp"},
                                      {"docs/tutorial.md", "examples/study/test_study.py"}}) {
    BOOST_TEST(mentions(read_file(source_path(page)), read_file(source_path(example))), example);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
