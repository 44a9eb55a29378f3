#include "cylperm/tables/tables.hpp"

#include <fmt/format.h>

#include <array>

#include "cylperm/composite/field.hpp"
#include "cylperm/composite/resonances.hpp"
#include "cylperm/lattice/constants.hpp"
#include "cylperm/tables/cell_tables.hpp"
#include "cylperm/tables/paper_figures.hpp"
#include "cylperm/write/series_text.hpp"

namespace cylperm {
namespace {

using Rows = std::vector<ResultRow>;

/// Each has the first period 1, and no shorter vector.
struct Shape {
  const char* name;
  const char* tau;
};
constexpr std::array<Shape, 5> shapes{{{"square", "i"},
                                       {"triangular", "exp(pi*i/3)"},
                                       {"rectangular", "3*i/2"},
                                       {"rhombic", "exp(3*pi*i/8)"},
                                       {"general", "0.3+1.1i"}}};

struct MaterialPair {
  const char* kind;
  const char* eps_in;
  const char* eps_ex;
};
constexpr std::array<MaterialPair, 8> material_pairs{{{"real", "10", "1"},
                                                      {"real", "1", "4"},
                                                      {"real", "1000", "1"},
                                                      {"lossy", "30-0.3i", "1-5i"},
                                                      {"lossy", "1-8i", "2-0.3i"},
                                                      {"metallic", "-8+i", "1"},
                                                      {"insulating", "0", "1"},
                                                      {"conducting", "inf", "1"}}};

struct Size {
  const char* difficulty;
  const char* input;
  const char* value;
};
constexpr std::array<Size, 7> sizes{{{"easy", "fraction", "0.01"},
                                     {"easy", "fraction", "0.1"},
                                     {"easy", "fraction", "0.3"},
                                     {"moderate", "radius", "0.4"},
                                     {"moderate", "radius", "0.45"},
                                     {"hard", "radius", "0.495"},
                                     {"extreme", "radius", "0.4995"}}};

/// The labels, the exact inputs, their decimal copies, and the values.
ResultRow row_of(Record labels, const Case& given, NamedValues values) {
  append(labels, given.inputs());
  append(labels, decimal_copies(given));
  return {std::move(labels), {}, std::move(values)};
}

Rows paper_constants(const Settings& settings) {
  Rows rows;
  for (const char* lattice : {"square", "triangular", "oblique"}) {
    rows.push_back(row_of({}, Case(Record{{"lattice", lattice}}),
                          lattice_constants(Lattice::named(lattice), 6, settings).named()));
  }
  return rows;
}

Rows lattice_sums(const Settings& settings) {
  Rows rows;
  const auto add = [&](const char* shape, const char* difficulty, const char* period1,
                       const char* period2) {
    const Case given({{"period1", period1}, {"period2", period2}});
    rows.push_back(row_of({{"shape", shape}, {"difficulty", difficulty}}, given,
                          lattice_constants(given.lattice(), 30, settings).named()));
  };
  for (const Shape& shape : shapes) add(shape.name, "easy", "1", shape.tau);
  add("rectangular", "easy", "1", "2i");
  add("rectangular", "moderate", "1", "10i");
  add("rhombic", "easy", "1", "exp(5*pi*i/12)");
  add("rhombic", "moderate", "1", "exp(pi*i/4)");
  add("rhombic", "moderate", "exp(-3*pi*i/16)", "exp(3*pi*i/16)");
  add("general", "moderate", "2+i", "0.5+3i");
  add("general", "hard", "1", "-0.9+0.2i");
  add("general", "hard", "1e-9", "3e-10+1.1e-9i");
  add("rectangular", "extreme", "1", "1000i");
  return rows;
}

Rows series(const Settings& /*settings*/) { return to_rows(exact_series(60)); }

Rows tensors(const Settings& settings) {
  std::vector<Record> labels;
  std::vector<Case> cases;
  const auto add = [&](const Shape& shape, const Size& size, const MaterialPair& pair) {
    labels.push_back(
        {{"shape", shape.name}, {"material", pair.kind}, {"difficulty", size.difficulty}});
    cases.emplace_back(Record{{"tau", shape.tau},
                              {size.input, size.value},
                              {"eps_in", pair.eps_in},
                              {"eps_ex", pair.eps_ex}});
  };
  for (const Shape& shape : shapes) {
    for (const Size& size : sizes) {
      for (const MaterialPair& pair : material_pairs) add(shape, size, pair);
    }
  }
  // Helsing's benchmarks.
  add(shapes[0], {"hard", "radius", "sqrt(1-1/10^2)/2"}, {"real", "100", "1"});
  add(shapes[0], {"extreme", "radius", "sqrt(1-1/100^2)/2"}, {"real", "1000", "1"});

  Rows rows;
  for (const Tensor& tensor : tensors_of(cases, settings)) {
    rows.push_back(row_of(labels[rows.size()], cases[rows.size()], tensor.named()));
  }
  return rows;
}

Rows figures(const Settings& settings) {
  constexpr long step = 2;
  Rows rows;
  for (const PaperFigure& figure : paper_figures()) {
    const std::vector<Case> cases = figure.cases(step);
    const std::vector<Tensor> exact = figure.tensors(step, settings);
    const std::vector<Tensor> paper = figure.tensors(step, settings, {Model::paper});
    const std::vector<Tensor> cut = figure.tensors(step, settings, figure.series());
    for (std::size_t index = 0; index < cases.size(); ++index) {
      NamedValues values = exact[index].named();
      append_entries(values, "paper", paper[index]);
      append_entries(values, "series", cut[index]);
      rows.push_back(
          row_of({{"figure", std::to_string(figure.number)}}, cases[index], std::move(values)));
    }
  }
  return rows;
}

Rows poles(const Settings& settings) {
  Rows rows;
  for (const Shape& shape : shapes) {
    for (const Size& size : {sizes[2], sizes[4]}) {
      const Case given({{"tau", shape.tau}, {size.input, size.value}});
      rows.push_back(row_of({{"shape", shape.name}, {"difficulty", size.difficulty}}, given,
                            resonances(given.geometry(), 4, settings).named()));
    }
  }
  return rows;
}

Rows fields(const Settings& settings) {
  const std::vector<Expression> points{"0.1+0.2i", "0.4", "0.4i", "0.45+0.1i", "0.5", "0.5+0.5i"};
  Rows rows;
  for (const Shape& shape : {shapes[0], shapes[4]}) {
    for (const MaterialPair& pair : {material_pairs[0], material_pairs[3]}) {
      const Case given({{"tau", shape.tau},
                        {"radius", "0.4"},
                        {"eps_in", pair.eps_in},
                        {"eps_ex", pair.eps_ex}});
      for (const FieldSample& sample : field_at(given.composite(), points, {}, settings)) {
        rows.push_back(row_of({{"shape", shape.name}, {"material", pair.kind}},
                              given.with("at", points[sample.point].text())
                                  .with("side", std::string(name_of(sample.side))),
                              sample.named()));
      }
    }
  }
  return rows;
}

}  // namespace

std::string ReferenceTable::to_csv(const Settings& settings) const {
  return cylperm::to_csv(derive(settings.with_digits(digits)));
}

const std::vector<ReferenceTable>& reference_tables() {
  static const std::vector<ReferenceTable> tables = [] {
    std::vector<ReferenceTable> all{
        {"paper-constants", "Sums, eta and Psi of the paper's three lattices.", 1000, true,
         paper_constants},
        {"lattice-sums",
         "S2 to S30, ell, sigma, eta and Psi, with unreduced, turned, tiny and long cells.", 50,
         true, lattice_sums},
        {"series",
         "The terms of lambda and mu up to h^60: coefficient * alpha^alpha_power * sums * "
         "h^h_power.",
         0, true, series},
        {"tensors",
         "Effective tensors from dilute to nearly touching. eps_zz is empty where it is infinite.",
         50, true, tensors},
        {"figures",
         "The paper's figures: eps_* is the true tensor, paper_* the paper's formula with its "
         "system "
         "solved and the right Psi, and series_* the same with its printed series. The error of "
         "series_* is its distance from paper_*.",
         50, true, figures},
        {"resonances",
         "The first four poles of the tensor in eps_in/eps_ex, with eigenvalues, residues and "
         "weights.",
         50, true, poles},
        {"fields", "The potential and the field for a unit mean field along x.", 30, true, fields}};
    std::ranges::move(cell_tables(), std::back_inserter(all));
    return all;
  }();
  return tables;
}

}  // namespace cylperm
