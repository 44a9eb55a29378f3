#include "cylperm/geometry/cell_drawing.hpp"

#include <fmt/format.h>

#include <cmath>

#include "cylperm/geometry/limits.hpp"
#include "cylperm/lattice/layout.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/read/columns/decimal_copies.hpp"

namespace cylperm {
namespace {

struct KnownMaterials {
  bool cores = true;
  bool shells = true;
};

PlanePoint nearest_point(const Box& z) {
  const Complex<double> value = from_enclosure<double>(z);
  return {value.re, value.im};
}

Interval area_of(const Box& first, const Box& second) {
  return first.re * second.im - first.im * second.re;
}

/// The shift is exact, so that a centre keeps its digits however far away it was given.
PlanePoint moved_into_cell(const Expression& centre, const Lattice& lattice) {
  const Box z = enclose(centre);
  const Box first = enclose(lattice.period1);
  const Box second = enclose(lattice.period2);
  const auto steps = [&](const Interval& part) {
    // What lies on an edge stays on it, though its enclosure reaches across.
    const Real share = from_enclosure<Real>(Interval(part / area_of(first, second)));
    return Interval(Real(floor(share + 1e-30)));
  };
  return nearest_point(z - steps(area_of(z, second)) * first - steps(area_of(first, z)) * second);
}

class Draughtsman {
 public:
  Draughtsman(const UnitCell& cell, KnownMaterials known)
      : lattice_(cell.lattice),
        known_(known),
        drawing_{nearest_point(enclose(lattice_.period1)),
                 nearest_point(enclose(lattice_.period2)),
                 {{decimal_text(cell.eps_ex), 1}},
                 {},
                 {}} {
    const double area = std::abs(drawing_.signed_area());
    if (!(area > 1e-200 && area < 1e200)) {
      throw Unreachable("the periods must lie between 1e-100 and 1e100, as the files hold doubles");
    }
  }

  void add(const Cylinder& cylinder, const Interval& radius, std::string name) {
    const Box ratio = enclose(cylinder.shell ? cylinder.shell->core_ratio : "1");
    if (const PlanePoint q = nearest_point(ratio); q.imag() != 0 || q.real() < 0 || q.real() > 1) {
      throw InputError(name + ": core_ratio must lie from 0 to 1");
    }
    DrawnCylinder drawn{std::move(name),
                        moved_into_cell(cylinder.place.centre, lattice_),
                        to_double(radius),
                        to_double(Interval(radius * ratio.re)),
                        0,
                        0,
                        inputs_of(cylinder)};
    drawn.core_phase = phase_of(known_.cores ? decimal_text(cylinder.eps_in) : "core");
    drawn.outer_phase = !cylinder.shell
                            ? drawn.core_phase
                            : phase_of(known_.shells ? decimal_text(cylinder.shell->eps) : "shell");
    if (drawn.core_radius == drawn.radius) drawn.outer_phase = drawn.core_phase;
    if (drawn.core_radius == 0 || drawn.core_phase == drawn.outer_phase) {
      drawn.core_phase = drawn.outer_phase;
      drawn.core_radius = drawn.radius;
    }

    const auto share = [&](double r) {
      return pi<double>() * r * r / std::abs(drawing_.signed_area());
    };
    drawing_.phases[0].fraction -= share(drawn.radius);
    drawing_.phases[drawn.outer_phase].fraction += share(drawn.radius) - share(drawn.core_radius);
    drawing_.phases[drawn.core_phase].fraction += share(drawn.core_radius);
    drawing_.cylinders.push_back(std::move(drawn));
    add_copies();
  }

  CellDrawing finish() { return std::move(drawing_); }

 private:
  Record inputs_of(const Cylinder& cylinder) const {
    Record inputs;
    if (known_.cores) inputs.push_back({"eps_in", decimal_text(cylinder.eps_in)});
    if (cylinder.shell && known_.shells) {
      inputs.push_back({"eps_shell", decimal_text(cylinder.shell->eps)});
    }
    if (cylinder.shell) inputs.push_back({"core_ratio", decimal_text(cylinder.shell->core_ratio)});
    if (cylinder.resistance) inputs.push_back({"resistance", decimal_text(*cylinder.resistance)});
    if (cylinder.conductance) {
      inputs.push_back({"conductance", decimal_text(*cylinder.conductance)});
    }
    return inputs;
  }

  /// A material that was not given goes by its place, "core" or "shell".
  int phase_of(const std::string& material) {
    const auto [known, is_new] =
        phases_.try_emplace(material, static_cast<int>(drawing_.phases.size()));
    if (is_new) {
      drawing_.phases.push_back({material == "core" || material == "shell" ? "" : material});
    }
    return known->second;
  }

  /// Of the last cylinder. One that only touches an edge counts.
  void add_copies() {
    const DrawnCylinder& cylinder = drawing_.cylinders.back();
    const PlanePoint at = drawing_.coordinates(cylinder.centre);
    const double reach = cylinder.radius * (1 + 1e-6) / std::abs(drawing_.signed_area());
    const auto steps = [&](double start, PlanePoint other_period) {
      const double extent = std::min(reach * std::abs(other_period), 1e9);
      return std::pair(std::lround(std::ceil(-extent - start)),
                       std::lround(std::floor(1 + extent - start)));
    };
    const auto [first1, last1] = steps(at.real(), drawing_.period2);
    const auto [first2, last2] = steps(at.imag(), drawing_.period1);
    if ((last1 - first1 + 1) * (last2 - first2 + 1) + std::ssize(drawing_.copies) >
        limits::cylinder_copies) {
      throw Unreachable(fmt::format(
          "more than {} copies of the cylinders reach into so skew a cell; give shorter periods",
          limits::cylinder_copies));
    }
    for (long m = first1; m <= last1; ++m) {
      for (long n = first2; n <= last2; ++n) {
        drawing_.copies.push_back(
            {drawing_.cylinders.size() - 1, m, n,
             cylinder.centre + drawing_.point(static_cast<double>(m), static_cast<double>(n))});
      }
    }
  }

  const Lattice& lattice_;
  KnownMaterials known_;
  CellDrawing drawing_;
  std::map<std::string, int> phases_;
};

CellDrawing drawing_of(UnitCell cell, const std::optional<Expression>& centre,
                       KnownMaterials known) {
  if (centre && cell.cylinders.size() != 1) {
    throw InputError("only a lone cylinder can be given a centre; a list has its own");
  }
  if (centre) cell.cylinders.front().place.centre = *centre;
  const Layout layout(cell.lattice, cell.placements());
  const PrecisionScope scope(512);
  const EnclosedLayout enclosed = layout.enclose();
  Draughtsman draughtsman(cell, known);
  for (long j = 0; j < layout.size(); ++j) {
    draughtsman.add(cell.cylinders[layout.origin_of(j)],
                    enclosed.circles[j].radius * enclosed.cell.ell,
                    cell.cylinders.size() == 1 ? "the cylinder" : layout.name_of(j));
  }
  return draughtsman.finish();
}

}  // namespace

CellDrawing draw_cell(const UnitCell& cell, const std::optional<Expression>& centre) {
  return drawing_of(cell, centre, {});
}

CellDrawing draw_cell(const Case& given, const std::optional<Expression>& centre) {
  const auto is_given = [&](const std::string& name) {
    return given.has(name) ||
           (given.cylinders() && std::ranges::count(given.cylinders()->columns, name) > 0);
  };
  const KnownMaterials known{is_given("eps_in"), is_given("eps_shell") || !is_given("core_ratio")};
  const Case filled = known.cores ? given : given.with("eps_in", "0");
  return drawing_of((known.shells ? filled : filled.with("eps_shell", "0")).unit_cell(), centre,
                    known);
}

}  // namespace cylperm
