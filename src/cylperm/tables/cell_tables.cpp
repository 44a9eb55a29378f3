#include "cylperm/tables/cell_tables.hpp"

#include <fmt/format.h>

#include <random>

#include "cylperm/composite/sweep.hpp"
#include "cylperm/read/columns/decimal_copies.hpp"
#include "cylperm/read/cylinders/cylinder_file.hpp"

namespace cylperm {
namespace {

using Rows = std::vector<ResultRow>;

Rows rows_of(const std::vector<Case>& cases, const Settings& settings) {
  std::vector<UnitCell> cells;
  cells.reserve(cases.size());
  for (const Case& given : cases) cells.push_back(given.unit_cell());
  Rows rows;
  for (const Outcome& outcome : sweep_cells(cells, settings)) {
    if (const auto* failure = std::get_if<Failure>(&outcome)) throw Unreachable(failure->message);
    Record inputs = cases[rows.size()].inputs();
    append(inputs, decimal_copies(cases[rows.size()]));
    rows.push_back({std::move(inputs), {}, std::get<Tensor>(outcome).named()});
  }
  return rows;
}

/// Each of the materials on three lattices, at each of the sizes.
Rows on_each_lattice(const std::vector<const char*>& fractions,
                     const std::vector<Record>& materials, const Settings& settings) {
  std::vector<Case> cases;
  for (const char* tau : {"i", "exp(pi*i/3)", "0.3+1.1i"}) {
    for (const char* fraction : fractions) {
      for (const Record& material : materials) {
        Record inputs{{"tau", tau}, {"fraction", fraction}, {"eps_ex", "1"}};
        append(inputs, material);
        cases.emplace_back(std::move(inputs));
      }
    }
  }
  return rows_of(cases, settings);
}

Rows coated(const Settings& settings) {
  const auto of = [](const char* core, const char* shell, const char* ratio) {
    return Record{{"eps_in", core}, {"eps_shell", shell}, {"core_ratio", ratio}};
  };
  return on_each_lattice(
      {"0.3", "0.5", "0.7"},
      {of("10", "0.1", "0.9"), of("0.1", "10", "0.9"), of("0", "50", "0.5"), of("inf", "2", "0.8"),
       of("100", "0.01", "0.99"), of("2.1", "-8+i", "0.8")},
      settings);
}

Rows imperfect(const Settings& settings) {
  const auto of = [](const char* eps_in, const char* input, const char* value) {
    return Record{{"eps_in", eps_in}, {input, value}};
  };
  return on_each_lattice({"0.3", "0.5", "0.7"},
                         {of("10", "resistance", "0.01"), of("10", "resistance", "1"),
                          of("inf", "resistance", "0.1"), of("0", "conductance", "0.1"),
                          of("0.1", "conductance", "2"), of("2", "conductance", "0.1+3i")},
                         settings);
}

Rows touching(const Settings& settings) {
  std::vector<Record> materials;
  for (const char* eps_in : {"2", "5", "10", "20", "50", "0.1", "5-2i"}) {
    materials.push_back({{"eps_in", eps_in}});
  }
  return on_each_lattice({"max"}, materials, settings);
}

Rows centres(std::initializer_list<std::pair<const char*, const char*>> points) {
  Rows rows;
  for (const auto& [x, y] : points) {
    rows.push_back(
        {{{"x", x}, {"y", y}, {"x_decimal", decimal_text(x)}, {"y_decimal", decimal_text(y)}}});
  }
  return rows;
}

Rows honeycomb(const Settings& /*settings*/) { return centres({{"0", "0"}, {"1/2", "sqrt(3)/6"}}); }
Rows kagome(const Settings& /*settings*/) {
  return centres({{"0", "0"}, {"1/2", "0"}, {"1/4", "sqrt(3)/4"}});
}

using GridPoint = std::array<long, 2>;

/// To the nearest image, in a square cell of this side.
long squared_distance(const GridPoint& a, const GridPoint& b, long side) {
  long sum = 0;
  for (const int axis : {0, 1}) {
    const long apart = std::min(std::abs(a[axis] - b[axis]), side - std::abs(a[axis] - b[axis]));
    sum += apart * apart;
  }
  return sum;
}

/// Discs of the radius 0.35/Side in the unit square, dropped one by one where they leave gaps of a
/// tenth of that. All is in whole ten-thousandths, from an engine whose output the standard fixes.
template <long Side>
Rows random_discs(const Settings& /*settings*/) {
  constexpr long cell = 10'000;
  constexpr long spacing = 7'350 / Side + 1;
  std::minstd_rand engine(Side);  // NOLINT(cert-msc32-c, cert-msc51-cpp)
  std::vector<GridPoint> points;
  Rows rows;
  while (std::ssize(points) < Side * Side) {
    const std::array point{static_cast<long>(engine() % cell), static_cast<long>(engine() % cell)};
    const auto is_too_near = [&](const GridPoint& other) {
      return squared_distance(point, other, cell) < spacing * spacing;
    };
    if (std::ranges::any_of(points, is_too_near)) continue;
    points.push_back(point);
    rows.push_back(
        {{{"x", fmt::format("0.{:04}", point[0])}, {"y", fmt::format("0.{:04}", point[1])}}});
  }
  return rows;
}

/// Side² discs that fill 60 % of the unit square, in equilibrium: from a square array, each is
/// moved at random many times, and only overlaps are refused. So some gaps are very narrow. All is
/// in whole hundred-millionths.
template <long Side>
Rows equilibrium_discs(const Settings& /*settings*/) {
  constexpr long cell = 100'000'000;
  constexpr long diameter = 87'400'000 / Side;
  constexpr long longest_move = diameter / 6;
  constexpr long sweeps = 2'000;
  std::minstd_rand engine(Side);  // NOLINT(cert-msc32-c, cert-msc51-cpp)
  std::vector<GridPoint> points;
  for (long index = 0; index < Side * Side; ++index) {
    points.push_back({index % Side * cell / Side, index / Side * cell / Side});
  }
  for (long move = 0; move < sweeps * Side * Side; ++move) {
    GridPoint& point = points[move % (Side * Side)];
    GridPoint moved = point;
    for (long& coordinate : moved) {
      const long step = static_cast<long>(engine() % (2 * longest_move + 1)) - longest_move;
      coordinate = (coordinate + step + cell) % cell;
    }
    const auto overlaps = [&](const GridPoint& other) {
      return &other != &point && squared_distance(moved, other, cell) <= diameter * diameter;
    };
    if (std::ranges::none_of(points, overlaps)) point = moved;
  }
  Rows rows;
  for (const auto& [x, y] : points) {
    rows.push_back({{{"x", fmt::format("0.{:08}", x)}, {"y", fmt::format("0.{:08}", y)}}});
  }
  return rows;
}

std::vector<ReferenceTable> position_tables() {
  return {
      {"cylinders-honeycomb", "The centres of the honeycomb array, on the triangular lattice.", 0,
       true, honeycomb},
      {"cylinders-kagome", "The centres of the kagome array, on the triangular lattice.", 0, true,
       kagome},
      {"cylinders-random-4", "4 random centres in the unit square.", 0, true, random_discs<2>},
      {"cylinders-random-16", "16 random centres in the unit square.", 0, true, random_discs<4>},
      {"cylinders-random-64", "64 random centres in the unit square.", 0, true, random_discs<8>},
      {"cylinders-fibres-25",
       "25 centres in the unit square, in equilibrium for the radius 0.0874.", 0, true,
       equilibrium_discs<5>},
      {"cylinders-fibres-100",
       "100 centres in the unit square, in equilibrium for the radius 0.0437.", 0, true,
       equilibrium_discs<10>}};
}

/// The cylinders at the centres of one table, of one radius, with each of some materials.
struct CellFamily {
  std::size_t table;
  const char* tau;
  const char* radius;
  std::vector<const char*> materials;
};

Rows rows_of(const std::vector<CellFamily>& families, const Settings& settings) {
  const std::vector<ReferenceTable> positions = position_tables();
  std::vector<Case> cases;
  for (const CellFamily& family : families) {
    const ReferenceTable& table = positions[family.table];
    const auto cylinders =
        std::make_shared<const CylinderList>(read_cylinders(table.to_csv(settings)));
    for (const char* eps_in : family.materials) {
      cases.push_back(Case({{"cylinders", table.file_name()},
                            {"tau", family.tau},
                            {"radius", family.radius},
                            {"eps_in", eps_in},
                            {"eps_ex", "1"}})
                          .with_cylinders(cylinders));
    }
  }
  return rows_of(cases, settings);
}

Rows whole_cells(const Settings& settings) {
  const std::vector<const char*> materials{"10", "0.1", "inf", "0", "-8+i"};
  const char* triangular = "exp(pi*i/3)";
  return rows_of(std::vector<CellFamily>{{0, triangular, "0.2", materials},
                                         {0, triangular, "0.28", materials},
                                         {1, triangular, "0.15", materials},
                                         {1, triangular, "0.24", materials},
                                         {2, "i", "0.175", materials},
                                         {3, "i", "0.0875", {"10", "inf", "0"}},
                                         {4, "i", "0.04375", {"10", "0"}}},
                 settings);
}

Rows fibre_cells(const Settings& settings) {
  return rows_of(std::vector<CellFamily>{{5, "i", "0.0874", {"10", "1000", "inf", "0"}},
                                         {6, "i", "0.0437", {"10", "1000"}}},
                 settings);
}

}  // namespace

std::vector<ReferenceTable> cell_tables() {
  std::vector<ReferenceTable> tables{
      {"coated",
       "Cylinders with a core eps_in of radius core_ratio times the outer one, in a shell "
       "eps_shell.",
       30, true, coated},
      {"imperfect",
       "Cylinders whose surface has a resistance or a conductance, in the unit of the periods.", 30,
       true, imperfect},
      {"touching", "Cylinders that touch their nearest neighbours.", 30, true, touching},
      {"cells",
       "Several like cylinders in a cell; the column cylinders names the table of their centres.",
       30, true, whole_cells},
      {"fibres",
       "Random fibres in equilibrium at the fraction 0.6, with very close pairs; the column "
       "cylinders "
       "names the table of their centres.",
       12, true, fibre_cells}};
  std::ranges::move(position_tables(), std::back_inserter(tables));
  return tables;
}

}  // namespace cylperm
