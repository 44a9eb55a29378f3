// A list of cylinders gives one cell in every style. Spoiled, it is refused, warned of, or another
// cell.

#include "cylperm/read/cylinders/cylinder_file.hpp"

#include <boost/test/unit_test.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(read_cylinder_file, Precise)

/// In thousandths, in a box of 10 by 10.
struct ListedDisc {
  long x;
  long y;
  long radius;
};
using Discs = std::vector<ListedDisc>;

struct ListStyle {
  /// With {n} for the number of rows.
  std::string head;
  /// With {id}; {x}, {y}, {r} and {d}; and {X}, {Y} and {R}, which are a tenth of those.
  std::string row;
  std::vector<std::string> headings = {};

  std::string rows_of(const Discs& discs) const {
    std::string text;
    long id = 0;
    for (const auto& [x, y, radius] : discs) {
      const auto in = [](long thousandths, double unit) {
        return fmt::format("{:g}", static_cast<double>(thousandths) / unit);
      };
      text += fmt::format(
          fmt::runtime(row), fmt::arg("id", std::to_string(++id)), fmt::arg("x", in(x, 1e3)),
          fmt::arg("y", in(y, 1e3)), fmt::arg("r", in(radius, 1e3)), fmt::arg("d", in(radius, 500)),
          fmt::arg("X", in(x, 1e4)), fmt::arg("Y", in(y, 1e4)), fmt::arg("R", in(radius, 1e4)));
    }
    return text;
  }
  std::string head_of(const Discs& discs) const {
    return fmt::format(fmt::runtime(head), fmt::arg("n", discs.size()));
  }
  std::string write(const Discs& discs) const { return head_of(discs) + rows_of(discs); }
};

std::vector<ListStyle> list_styles() {
  const std::string dump =
      "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n{n}\nITEM: BOX BOUNDS pp pp pp\n0 10\n0.0e+00 "
      "1.0e+01\n-0.5 0.5\nITEM: ATOMS ";
  return {{"x,y,radius\n", "{x},{y},{r}\n"},
          {"# y x d\n", "{y} {x} {d}\n"},
          {"id;Center X;Center Y;z;Diameter\n", "{id};{x};{y};0;{d}\n"},
          {"x (mm),y (mm),radius (cm)\n", "{x},{y} mm,{R}\n"},
          {"x_mm\ty_cm\tr_mm\n", "{x}\t{Y}\t{r}\n"},
          {"x,y,r\nmm,mm,cm\n", "{x},{y},{R}\n"},
          {"", "{x} {y} {r}\n", {"x", "y", "radius"}},
          {"{n}\nmade by a generator\n", "C {x} {y} 0 {d}\n", {"_", "x", "y", "z", "diameter"}},
          {dump + "id type x y z diameter vx vy\n", "{id} 1 {x} {y} 0 {d} 0.1 {r}\n"},
          {dump + "id type xs ys zs radius\n", "{id} 1 {X} {Y} 0.5 {r}\n"},
          {"A data file\n\n{n} atoms\n1 atom types\n\n0 10 xlo xhi\n0 10 ylo yhi\n-1 1 zlo "
           "zhi\n\nAtoms # sphere\n\n",
           "{id} 1 {d} 1.0 {x} {y} 0 0 0 0\n"},
          {"", "{{\"center\": [{x}, {y}], \"radius\": {r}}}\n"}};
}

Discs drawn_discs(Draw& draw) {
  Discs discs;
  for (long k = 0; k < 4; ++k) {
    discs.push_back({k % 2 * 5000 + draw.integer(101, 900), k / 2 * 5000 + draw.integer(101, 900),
                     draw.integer(1001, 2000)});
  }
  return discs;
}

Case attached(const std::string& file, const std::vector<std::string>& headings = {},
              Record inputs = {{"period1", "10"}, {"period2", "10i"}}) {
  CylinderFiles files;
  files.add("list",
            std::make_shared<const CylinderList>(read_cylinders(file, {.headings = headings})));
  append(inputs, {{"eps_in", "3"}, {"cylinders", "list"}});
  return files.attach(Case(inputs));
}

/// Whether the file gives just these discs, without a warning.
bool gives_silently(const std::string& file, const std::vector<std::string>& headings,
                    const Discs& discs) {
  bool same = false;
  failure_of([&] {
    const Case given = attached(file, headings);
    const auto is_disc = [](const Cylinder& cylinder, const ListedDisc& disc) {
      return overlap(enclose(cylinder.place.centre),
                     enclose(Expression(fmt::format("({}+{}*i)/1000", disc.x, disc.y)))) &&
             overlap(enclose(std::get<Radius>(cylinder.place.size).value),
                     enclose(Expression(fmt::format("{}/1000", disc.radius))));
    };
    same =
        given.warnings().empty() && std::ranges::equal(given.unit_cell().cylinders, discs, is_disc);
  });
  return same;
}

bool is_noticed(const std::string& file, const std::vector<std::string>& headings) {
  bool warned = false;
  return failure_of([&] {
           const Case given = attached(file, headings);
           given.unit_cell();
           warned = !given.warnings().empty();
         }) ||
         warned;
}

BOOST_AUTO_TEST_CASE(every_style_gives_the_cell_with_or_without_periodic_copies) {
  Draw draw(21);
  for (const ListStyle& style : list_styles()) {
    const Discs discs = drawn_discs(draw);
    BOOST_TEST(gives_silently(style.write(discs), style.headings, discs), style.write(discs));
    Discs copied = discs;
    copied.push_back({discs[0].x + 10'000, discs[0].y, discs[0].radius});
    copied.push_back({discs[3].x - 10'000, discs[3].y + 10'000, discs[3].radius});
    BOOST_TEST(gives_silently(style.write(copied), style.headings, discs), style.write(copied));
    // What is not quite a copy stays, and overlaps.
    for (long ListedDisc::*part : {&ListedDisc::y, &ListedDisc::radius}) {
      Discs unlike = copied;
      unlike.back().*part += 5;
      BOOST_TEST(attached(style.write(unlike), style.headings).unit_cell().cylinders.size() == 5U);
    }
  }
}

BOOST_AUTO_TEST_CASE(no_spoiled_list_goes_unnoticed) {
  Draw draw(22);
  for (const ListStyle& style : list_styles()) {
    const Discs discs = drawn_discs(draw);
    const Discs others = drawn_discs(draw);
    const auto require_notice = [&](const std::string& file) {
      BOOST_TEST(is_noticed(file, style.headings), file);
    };

    for (const std::string part : {"{x}", "{y}", "{r}", "{d}", "{X}", "{Y}", "{R}"}) {
      const std::size_t at = style.row.find(part);
      if (at == std::string::npos || style.row.find("0.1 " + part) != std::string::npos) continue;
      for (const char* rubbish : {"", "nan", "abc", "#N/A", "1.2.3", "****", "-"}) {
        ListStyle spoiled = style;
        spoiled.row.replace(at, part.size(), rubbish);
        const auto chosen = discs.begin() + draw.integer(0, 3);
        require_notice(style.head_of(discs) + style.rows_of({discs.begin(), chosen}) +
                       spoiled.rows_of({*chosen}) + style.rows_of({chosen + 1, discs.end()}));
      }
    }

    if (style.row.starts_with("{{")) continue;
    for (const std::string& between :
         {std::string("\n"), std::string("# next\n"), style.head_of(others)}) {
      if (!between.empty()) require_notice(style.write(discs) + between + style.rows_of(others));
    }
    if (style.head.find("{n}") != std::string::npos) {
      require_notice(style.head_of(discs) + style.rows_of({discs[0], discs[1]}));
    }
  }
}

BOOST_AUTO_TEST_CASE(what_describes_no_one_cell_is_refused_with_its_cause) {
  for (const auto& [file, cause] : std::vector<std::pair<std::string, std::string>>{
           {"x,radius\n1,1\n", "has no y"},
           {"x (px),y (px),radius (um)\n1,1,1\n", "different units"},
           {"x,y,z,radius\n1,1,0,1\n5,5,2,1\n", "discs in one plane"},
           {"frame,x,y,radius\n0,1,1,1\n1,5,5,1\n", "one frame"},
           {"x y r\n1 1 1\n# realization 2\n5 5 1\n", "line 4 starts a second list"},
           {"1 1\n5 5\n", "--columns x,y,radius"}}) {
    BOOST_TEST(mentions(message_of<InputError>([&, &text = file] { attached(text); }), cause));
  }
  BOOST_TEST(mentions(attached("x,y,radius (mm)\n1,1,1\n").warnings().at(0), "different units"));
  BOOST_TEST(
      mentions(attached("type,x,y,radius\n1,1,1,1\n2,5,5,1\n").warnings().at(0), "\"type\""));
}

BOOST_AUTO_TEST_CASE(per_cent_and_gaps_in_an_optional_column) {
  BOOST_TEST(mentions(attached("x (%),y (%),r (%)\n1,1,1\n").warnings().at(0), "hundredths of 1"));
  const UnitCell cell = attached("x (%),y (%),r (%),resistance\n20,30,5,NaN\n70,70,5,0.1\n", {},
                                 {{"lattice", "square"}})
                            .unit_cell();
  BOOST_TEST(overlap(enclose(cell.cylinders.at(0).place.centre), enclose(Expression("0.2+0.3i"))));
  BOOST_TEST((cell.cylinders.at(0).is_solid() && !cell.cylinders.at(1).is_solid()));
}

BOOST_AUTO_TEST_CASE(a_box_gives_the_lattice_unless_the_user_does) {
  const std::string dump =
      "ITEM: BOX BOUNDS xy xz yz pp pp pp\n-1 11 -2\n3 8 0\n0 1 0\nITEM: ATOMS xs ys radius\n0.5 "
      "0.5 1\n";
  const UnitCell cell = attached(dump, {}, {}).unit_cell();
  for (const auto& [number, wanted] : {std::pair{cell.lattice.period1, "10"},
                                       {cell.lattice.period2, "-2+5i"},
                                       {cell.cylinders.at(0).place.centre, "5+5.5i"}}) {
    BOOST_TEST(overlap(enclose(number), enclose(Expression(wanted))), wanted);
  }
  BOOST_TEST(attached(dump, {}, {{"period1", "8+5i"}, {"period2", "10"}}).warnings().empty());
  BOOST_TEST(mentions(attached(dump).warnings().at(0), "overrules"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
