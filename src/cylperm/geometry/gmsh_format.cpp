// For gmsh's own kernel. The faces are cut here, and not by its Boolean operations, so that no
// tolerance of theirs decides which curves are periodic.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <map>

#include "cylperm/geometry/cell_outline.hpp"
#include "cylperm/geometry/drawing_formats.hpp"

namespace cylperm {
namespace {

// GetDP and others number the groups of all dimensions together.
constexpr long origin_tag = 5;
constexpr long host_tag = 1'000;
constexpr long interface_tags = 5'000;

/// gmsh counts from 1.
std::string gmsh_list(std::vector<std::size_t> indices) {
  for (std::size_t& index : indices) ++index;
  return fmt::format("{{{}}}", fmt::join(indices, ", "));
}

/// Coarser chords of a shell's outside would cut into its core.
std::map<std::size_t, double> largest_sizes(const CellOutline& outline,
                                            const CellDrawing& drawing) {
  std::map<std::size_t, double> sizes;
  for (const OutlineCurve& curve : outline.curves) {
    const DrawnCylinder* cylinder =
        curve.circle ? &drawing.cylinders[outline.circles[*curve.circle].cylinder] : nullptr;
    if (cylinder == nullptr || !cylinder->has_shell()) continue;
    sizes[curve.from] = sizes[curve.to] =
        std::sqrt(2 * cylinder->radius * (cylinder->radius - cylinder->core_radius));
  }
  return sizes;
}

std::string points_and_curves(const CellOutline& outline, const CellDrawing& drawing) {
  std::string text;
  const std::map<std::size_t, double> sizes = largest_sizes(outline, drawing);
  std::size_t points = 0;
  const auto add_point = [&](PlanePoint point) {
    const auto size = sizes.find(points++);
    text += fmt::format("Point({}) = {{{}, {}, 0, {}}};\n", points, point.real(), point.imag(),
                        size == sizes.end() ? "h" : fmt::format("Min(h, {:.3g})", size->second));
    return points;
  };
  for (const PlanePoint vertex : outline.vertices) add_point(vertex);
  std::map<std::size_t, std::size_t> centres;
  for (std::size_t at = 0; at < outline.curves.size(); ++at) {
    const auto& [from, to, circle] = outline.curves[at];
    if (circle && !centres.contains(*circle)) {
      centres[*circle] = add_point(outline.circles[*circle].centre);
    }
    text += circle ? fmt::format("Circle({}) = {{{}, {}, {}}};\n", at + 1, from + 1,
                                 centres[*circle], to + 1)
                   : fmt::format("Line({}) = {{{}, {}}};\n", at + 1, from + 1, to + 1);
  }
  return text;
}

std::string surfaces(const CellOutline& outline) {
  std::string text;
  std::size_t loops = 0;
  for (std::size_t face = 0; face < outline.faces.size(); ++face) {
    std::vector<std::size_t> own;
    for (const std::vector<DirectedCurve>& loop : outline.faces[face].loops) {
      std::vector<long> curves;
      curves.reserve(loop.size());
      for (const auto& [curve, forward] : loop) {
        curves.push_back((forward ? 1 : -1) * static_cast<long>(curve + 1));
      }
      own.push_back(loops++);
      text += fmt::format("Curve Loop({}) = {{{}}};\n", loops, fmt::join(curves, ", "));
    }
    text += fmt::format("Plane Surface({}) = {};\n", face + 1, gmsh_list(own));
  }
  return text;
}

std::string sides(const CellOutline& outline, const CellDrawing& drawing) {
  const auto& [bottom, top, left, right] = outline.sides;
  std::string text;
  for (const auto& [copies, originals, shift] :
       {std::tuple{right, left, drawing.period1}, {top, bottom, drawing.period2}}) {
    text += fmt::format("Periodic Curve{} = {} Translate{{{}, {}, 0}};\n", gmsh_list(copies),
                        gmsh_list(originals), shift.real(), shift.imag());
  }
  long tag = 0;
  for (const auto& [name, curves] :
       {std::pair{"bottom", bottom}, {"right", right}, {"top", top}, {"left", left}}) {
    text += fmt::format("Physical Curve(\"{}\", {}) = {};\n", name, ++tag, gmsh_list(curves));
  }
  return text + fmt::format("Physical Point(\"origin\", {}) = {{1}};\n", origin_tag);
}

std::string phase_groups(const CellOutline& outline, const CellDrawing& drawing) {
  std::map<int, std::vector<std::size_t>> faces;
  for (std::size_t face = 0; face < outline.faces.size(); ++face) {
    faces[outline.faces[face].phase].push_back(face);
  }
  std::string text;
  for (const auto& [phase, own] : faces) {
    const std::string& eps = drawing.phases[phase].eps;
    text += fmt::format("Physical Surface(\"{}\", {}) = {};{}\n",
                        phase == 0 ? "host" : fmt::format("phase_{}", phase), host_tag + phase,
                        gmsh_list(own), eps.empty() ? "" : " // eps = " + eps);
  }
  return text;
}

/// The outer surfaces of the cylinders, by their resistance and conductance as these first occur.
std::string interface_groups(const CellOutline& outline, const CellDrawing& drawing) {
  std::vector<std::string> kinds;
  std::map<std::size_t, std::vector<std::size_t>> arcs;
  for (std::size_t curve = 0; curve < outline.curves.size(); ++curve) {
    const std::optional<std::size_t> circle = outline.curves[curve].circle;
    if (!circle || outline.circles[*circle].is_core) continue;
    std::string kind;
    for (const auto& [name, value] : drawing.cylinders[outline.circles[*circle].cylinder].inputs) {
      if (name == "resistance" || name == "conductance") {
        kind += fmt::format("{} {} = {}", kind.empty() ? " //" : ",", name, value);
      }
    }
    if (std::ranges::count(kinds, kind) == 0) kinds.push_back(kind);
    arcs[std::ranges::find(kinds, kind) - kinds.begin()].push_back(curve);
  }
  std::string text;
  for (const auto& [kind, own] : arcs) {
    text += fmt::format("Physical Curve(\"interface_{}\", {}) = {};{}\n", kind + 1,
                        interface_tags + kind + 1, gmsh_list(own), kinds[kind]);
  }
  return text;
}

/// Some twenty elements across each cylinder's share of the cell.
double default_mesh_size(const CellDrawing& drawing) {
  return std::sqrt(std::abs(drawing.signed_area()) /
                   std::max(static_cast<double>(drawing.cylinders.size()), 1.0)) /
         20;
}

}  // namespace

std::string to_gmsh(const CellDrawing& drawing) {
  const CellOutline outline = outline_of(drawing);
  return fmt::format(
      "// A periodic cell, by cylperm. Set the mesh size as in: gmsh -2 -setnumber h {0:.2g} FILE\n"
      "DefineConstant[h = {0:.2g}];\n"
      "Geometry.AutoCoherence = 0;\n\n{1}\n{2}\n{3}{4}{5}",
      default_mesh_size(drawing), points_and_curves(outline, drawing), surfaces(outline),
      sides(outline, drawing), phase_groups(outline, drawing), interface_groups(outline, drawing));
}

}  // namespace cylperm
