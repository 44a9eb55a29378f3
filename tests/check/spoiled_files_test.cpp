// Whatever the style of a passing file, it must stop passing when any one cell is spoiled.

#include <boost/test/unit_test.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cylperm/checking.hpp"
#include "cylperm/composite/dense_tensor.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_AUTO_TEST_SUITE(check_spoiled_files)

using Line = std::vector<std::string>;
using Grid = std::vector<Line>;

struct FileStyle {
  std::string name;
  std::function<std::string(const Line&, const Grid&)> write;
  ReadOptions options = {};
};

/// `row` has one placeholder, for the cells with `between` between them.
auto delimited(const std::string& head, const std::string& between, const std::string& row,
               const std::string& foot = {}) {
  return [=](const Line& headings, const Grid& rows) {
    std::string text = fmt::format(fmt::runtime(head), fmt::join(headings, between));
    for (const Line& cells : rows) {
      text += fmt::format(fmt::runtime(row), fmt::join(cells, between));
    }
    return text + foot;
  };
}

/// Each row as `entry` of each heading and cell.
auto keyed(const std::string& entry, const std::string& between, const std::string& row,
           const std::string& file, const std::string& between_rows) {
  return [=](const Line& headings, const Grid& rows) {
    Line objects;
    for (const Line& cells : rows) {
      Line entries;
      for (const std::string& cell : cells) {
        entries.push_back(fmt::format(fmt::runtime(entry), headings[entries.size()], cell));
      }
      objects.push_back(
          fmt::format(fmt::runtime(row), objects.size(), fmt::join(entries, between)));
    }
    return fmt::format(fmt::runtime(file), fmt::join(objects, between_rows));
  };
}

std::string json_columns(const Line& headings, const Grid& rows) {
  Line columns;
  for (const std::string& heading : headings) {
    Line cells;
    for (const Line& row : rows) cells.push_back(row[columns.size()]);
    columns.push_back(fmt::format(R"("{}": ["{}"])", heading, fmt::join(cells, R"(", ")")));
  }
  return fmt::format("{{{}}}", fmt::join(columns, ",\n"));
}

std::string decimal_commas(const Line& headings, const Grid& rows) {
  std::string text = delimited("Messung\n{}\n", ";", "{}\r\n")(headings, rows);
  std::ranges::replace(text, '.', ',');
  return text;
}

std::string joined_files(const Line& headings, const Grid& rows) {
  std::string text;
  for (const Line& row : rows) text += delimited("# {}\n", " ", "{}\n\n")(headings, {row});
  return text;
}

std::vector<FileStyle> file_styles(const Line& headings) {
  return {{"CSV", delimited("{}\n", ",", "{}\n")},
          {"quoted", delimited("\"{}\"\n", "\",\"", "\"{}\"\n")},
          {"tabs", delimited("\xEF\xBB\xBF{}\r\n", "\t", "{}\r\n")},
          {"NumPy", delimited("# {}\n", " ", "{}\n")},
          {"Fortran", delimited("  {}\n", "    ", "   {}\n")},
          {"COMSOL", delimited("% Model,rods.mph\n% {}\n", ",", "{}\n")},
          {"R", delimited("{}\n", ",", "\"1\",{}\n")},
          {"Markdown", delimited("| {} |\n|---|---|\n", " | ", "| {} |\n")},
          {"LaTeX", delimited("\\begin{{tabular}}{{ccccc}}\n{} \\\\ \\hline\n", " & ", "{} \\\\\n",
                              "\\end{tabular}\n")},
          {"bare columns", delimited("", " ", "{}\n"), {.headings = headings}},
          {"decimal commas", decimal_commas},
          {"joined files", joined_files},
          {"a listing", keyed("{} = {}", "\n", "{1}\n", "{}", "\n")},
          {"JSON rows", keyed(R"("{}": "{}")", ", ", "{{{1}}}", R"({{"rows": [{}]}})", ",\n")},
          {"JSON Lines", keyed(R"("{}": "{}")", ", ", "{{{1}}}", "{}", "\n")},
          {"JSON by index", keyed(R"("{}": "{}")", ", ", R"("{0}": {{{1}}})", "{{{}}}", ",")},
          {"JSON columns", json_columns}};
}

/// Correct rows, by the dense solver, in the order eps_xx, fraction, eps_in, eps_xy, eps_yy.
Grid correct_rows(Draw& draw, const std::string& format) {
  Grid rows;
  for (int row = 0; row < 3; ++row) {
    const std::string fraction = draw.decimal(0.2, 0.5);
    const std::string eps_in = draw.decimal(3, 9);
    const auto eps = dense_tensor<double>({Lattice::oblique(), Fraction{fraction}, eps_in}, 24);
    const auto text = [&](const Complex<double>& value) {
      return fmt::format(fmt::runtime(format), value.re);
    };
    rows.push_back({text(eps.xx), fraction, eps_in, text(eps.xy), text(eps.yy)});
  }
  return rows;
}

CheckReport checked_as(const FileStyle& style, const Line& headings, const Grid& rows,
                       const CheckOptions& mode) {
  ReadOptions options = style.options;
  options.defaults = {{"lattice", "oblique"}};
  return check(read_table(style.write(headings, rows), options), mode, {1, 1});
}

bool passes_as(const FileStyle& style, const Line& headings, const Grid& rows,
               const CheckOptions& mode = {}) {
  bool passed = false;
  failure_of([&] { passed = checked_as(style, headings, rows, mode).passed(); });
  return passed;
}

BOOST_AUTO_TEST_CASE(no_spoiled_cell_goes_unnoticed) {
  const Line rubbish{"#DIV/0!", "#N/A", "NaN", "inf",   "",  "-",    "abc",   "********",
                     "1e3",     "0",    "1",   "1.2.3", "%", "null", "error", "!"};
  const Line formats{"{:.6f}", "{:.8g}", "{:.17g}", "{:.10e}"};
  Draw draw(12);
  for (const Line& headings : {Line{"eps_xx", "fraction", "eps_in", "eps_xy", "eps_yy"},
                               Line{"k11", "vf", "k_fibre", "k12", "k22"}}) {
    for (const FileStyle& style : file_styles(headings)) {
      const Grid right = correct_rows(draw, formats[draw.integer(0, 3)]);
      BOOST_TEST(passes_as(style, headings, right), style.write(headings, right));
      for (int trial = 0; trial < 20; ++trial) {
        Grid spoiled = right;
        std::string& cell = spoiled[draw.integer(0, 2)][draw.integer(0, 4)];
        cell = trial < 16
                   ? rubbish[trial]
                   : fmt::format("{:.7f}", read_double(cell) + (trial % 2 == 0 ? 2e-4 : -0.01));
        BOOST_TEST(!passes_as(style, headings, spoiled),
                   style.name + " passes:\n" + style.write(headings, spoiled));
      }
    }
  }
}

/// A right solver at five levels, with an error of its own size and sign in each result.
Grid refined_rows(Draw& draw) {
  const Line exact = correct_rows(draw, "{:.17g}").front();
  const auto order = static_cast<double>(draw.integer(1, 2));
  Grid rows(5, exact);
  for (const std::size_t column : {0, 3, 4}) {
    const double size = (draw.integer(0, 1) == 0 ? -1 : 1) * read_double(draw.decimal(0.002, 0.05));
    for (std::size_t level = 0; level < rows.size(); ++level) {
      rows[level][column] =
          fmt::format("{:.9f}", read_double(exact[column]) +
                                    size * std::exp2(-order * static_cast<double>(level)));
    }
  }
  for (std::size_t level = 0; level < rows.size(); ++level) {
    rows[level].push_back(std::to_string(8 << level));
  }
  return rows;
}

/// One result of one level, or of all, is made rubbish or moved by some times its own error.
std::vector<Grid> spoilings(const Grid& right, Draw& draw) {
  std::vector<Grid> spoiled;
  const auto any_result = [&] {
    return std::array<std::size_t, 3>{0, 3, 4}.at(draw.integer(0, 2));
  };
  for (const char* rubbish : {"NaN", "", "#N/A"}) {
    spoiled.emplace_back(right)[draw.integer(0, 4)][any_result()] = rubbish;
  }
  for (const double times : {-30, 10}) {
    for (const std::size_t first_level : {0, 4}) {
      const std::size_t column = any_result();
      const double shift = times * (read_double(right[3][column]) - read_double(right[4][column]));
      for (Line& row : std::span(spoiled.emplace_back(right)).subspan(first_level)) {
        row[column] = fmt::format("{:.9f}", read_double(row[column]) + shift);
      }
    }
  }
  const std::size_t stuck = any_result();
  for (Line& row : spoiled.emplace_back(right)) row[stuck] = right[2][stuck];
  Grid& reversed = spoiled.emplace_back(right);
  for (std::size_t level = 0; level < right.size(); ++level) {
    reversed[level][5] = right[4 - level][5];
  }
  return spoiled;
}

BOOST_AUTO_TEST_CASE(no_spoiled_result_passes_a_study_or_a_baseline) {
  const Line headings{"k11", "vf", "k_fibre", "k12", "k22", "n"};
  Draw draw(21);
  for (FileStyle& style : file_styles(headings)) {
    style.options.labels = {"n"};
    const Grid right = refined_rows(draw);
    const std::string baseline =
        to_json(to_document(checked_as(style, headings, right, {}), "right"));
    const std::vector<CheckOptions> modes{{.study = StudyOptions{"n"}},
                                          {.study = StudyOptions{"n", {}, 0.9}},
                                          {.baseline = baseline}};
    for (const CheckOptions& mode : modes) {
      BOOST_TEST(passes_as(style, headings, right, mode), style.write(headings, right));
    }
    for (const Grid& spoiled : spoilings(right, draw)) {
      const long mode = draw.integer(0, 2);
      BOOST_TEST(!passes_as(style, headings, spoiled, modes[mode]),
                 fmt::format("{} passes in mode {}:\n{}", style.name, mode,
                             style.write(headings, spoiled)));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
