#include "cylperm/geometry/drawing_formats.hpp"

#include <fmt/format.h>

#include <array>

#include "cylperm/plot/svg.hpp"
#include "cylperm/write/document.hpp"

namespace cylperm {
namespace {

std::string colour_of(int phase) {
  // The palette of Okabe and Ito, which the colour-blind can tell apart.
  constexpr std::array colours{"#0072b2", "#e69f00", "#009e73", "#cc79a7",
                               "#56b4e9", "#d55e00", "#f0e442"};
  return phase == 0 ? "#f2f2f2" : colours[(phase - 1) % colours.size()];
}

std::string legend_of(const CellDrawing& drawing, double left, double top) {
  constexpr int most_named = 8;
  std::string legend;
  for (int phase = 0; phase < std::min(static_cast<int>(drawing.phases.size()), most_named);
       ++phase) {
    const double y = top + 22 * phase;
    const std::string& eps = drawing.phases[phase].eps;
    legend += fmt::format(
        R"(<rect x="{:.1f}" y="{:.1f}" width="14" height="14" fill="{}" stroke="#333"/>)"
        "\n",
        left, y, colour_of(phase));
    legend +=
        svg::text(left + 20, y + 12, svg::Anchor::start,
                  fmt::format("{}{}{:.20}", phase == 0 ? "host" : fmt::format("phase {}", phase),
                              eps.empty() ? "" : ", ε = ", eps));
  }
  return legend;
}

}  // namespace

std::string to_cylinder_list(const CellDrawing& drawing) {
  if (drawing.cylinders.empty()) return "x,y,radius\n";
  std::vector<Record> rows;
  for (const DrawnCylinder& cylinder : drawing.cylinders) {
    rows.push_back({{"x", fmt::format("{}", cylinder.centre.real() + 0.0)},
                    {"y", fmt::format("{}", cylinder.centre.imag() + 0.0)},
                    {"radius", fmt::format("{}", cylinder.radius)}});
    append(rows.back(), cylinder.inputs);
  }
  return to_plain_csv(std::move(rows));
}

std::string to_svg(const CellDrawing& drawing) {
  constexpr double margin = 20;
  constexpr double longest_side = 480;
  const std::array corners{PlanePoint(), drawing.period1, drawing.period1 + drawing.period2,
                           drawing.period2};
  const auto [left, right] =
      std::ranges::minmax(corners, {}, [](PlanePoint z) { return z.real(); });
  const auto [bottom, top] =
      std::ranges::minmax(corners, {}, [](PlanePoint z) { return z.imag(); });
  const PlanePoint top_left(left.real(), top.imag());
  const PlanePoint extent(right.real() - left.real(), top.imag() - bottom.imag());
  const double scale = longest_side / std::max(extent.real(), extent.imag());
  const auto on_page = [&](PlanePoint z) {
    return scale * std::conj(z - top_left) + PlanePoint(margin, margin);
  };

  std::string outline;
  for (const PlanePoint corner : corners) {
    outline += fmt::format("{:.2f},{:.2f} ", on_page(corner).real(), on_page(corner).imag());
  }
  std::string content = fmt::format(R"svg(<clipPath id="cell"><polygon points="{0}"/></clipPath>
<polygon points="{0}" fill="{1}"/>
<g clip-path="url(#cell)">
)svg",
                                    outline, colour_of(0));
  for (const CylinderCopy& copy : drawing.copies) {
    const DrawnCylinder& cylinder = drawing.cylinders[copy.cylinder];
    const auto add_disc = [&](double radius, int phase) {
      content += fmt::format(R"(<circle cx="{:.2f}" cy="{:.2f}" r="{:.2f}" fill="{}"/>)"
                             "\n",
                             on_page(copy.centre).real(), on_page(copy.centre).imag(),
                             scale * radius, colour_of(phase));
    };
    add_disc(cylinder.radius, cylinder.outer_phase);
    if (cylinder.has_shell()) add_disc(cylinder.core_radius, cylinder.core_phase);
  }
  content += fmt::format("</g>\n<polygon points=\"{}\" fill=\"none\" stroke=\"#333\"/>\n", outline);
  content += svg::text(on_page(0).real() - 4, on_page(0).imag() + 14, svg::Anchor::end, "0");

  const double width = scale * extent.real() + 2 * margin;
  return svg::picture(width + 240, std::max(scale * extent.imag(), 180.0) + 2 * margin,
                      "The unit cell", content + legend_of(drawing, width, margin));
}

}  // namespace cylperm
