// tests/python/test_geometry.py gives the files to the programs that read them.

#include <boost/test/unit_test.hpp>

#include "cylperm/geometry.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_AUTO_TEST_SUITE(geometry_geometry_files)

BOOST_AUTO_TEST_CASE(a_cell_of_the_library_gives_its_files) {
  const UnitCell cell{{"2", "1i"}, {{.place = {"0", Radius{"0.3"}}, .eps_in = 10}}};
  GeometryFiles files(cell, {.pixels = 4, .centre = "1e30+0.25+0.5i"});
  BOOST_TEST(files.bytes_for("cell.TXT") == "0 1 1 0\n0 0 0 0\n0 0 0 0\n0 0 0 0\n");
  BOOST_TEST(files.bytes_for("cell.csv") == "x,y,radius,eps_in\n0.25,0.5,0.3,10\n");
  BOOST_TEST((files.image().shares.at(1) == 0.125 && files.warnings().empty()));
}

BOOST_AUTO_TEST_CASE(a_centre_on_a_surface_is_outside_on_every_side) {
  // The pixels 3 and 4 tenths from the centre lie on the circle, and 69 lie within it.
  GeometryFiles files(UnitCell{{"2", "2i"}, {{{"0.55+0.55i", Radius{"0.5"}}, 10}}}, {.pixels = 20});
  BOOST_TEST(std::ranges::count(files.image().phases, 1) == 69);
}

BOOST_AUTO_TEST_CASE(what_cannot_be_drawn_is_refused) {
  const Cylinder disc{{"0", Radius{"0.2"}}, 10};
  const Cylinder other{{"0.5", Radius{"0.2"}}, 10};
  BOOST_TEST(mentions(message_of<InputError>([&] {
                        draw_cell(UnitCell{Lattice::square(), {disc, other}}, "0.1");
                      }),
                      "lone"));
  BOOST_TEST(mentions(message_of<Unreachable>([&] {
                        draw_cell(UnitCell{{"1", "1e6+i"}, {disc}});
                      }),
                      "shorter periods"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
