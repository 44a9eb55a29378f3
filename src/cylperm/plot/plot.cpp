#include "cylperm/plot/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "cylperm/plot/svg.hpp"

namespace cylperm {
namespace {

using svg::Anchor;
using svg::Axis;
using Stroke = Curve::Stroke;

constexpr double panel_width = 440;
constexpr double axes_right = panel_width - 16;
constexpr double axes_top = 32;
constexpr double axes_bottom = 272;
constexpr double legend_top = axes_bottom + 60;
constexpr double legend_line = 19;
/// Of a typical character, for laying out text that we cannot measure.
constexpr double character_width = 6.9;

struct Style {
  std::string_view colour;
  std::string_view dashes;
  /// A closed path around the origin.
  std::string_view symbol;
};

// Okabe and Ito's colours, which most colour-blind readers can tell apart.
constexpr std::array<Style, 4> styles{
    {{"#0072b2", "none", "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0z"},
     {"#d55e00", "8 4", "m-3.2-3.2h6.4v6.4h-6.4z"},
     {"#222", "2 3", "m0-4.5l4 7h-8z"},
     {"#009e73", "9 3 2 3", "m0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z"}}};

bool is_drawn(const PlotPoint& point) {
  return std::abs(point.x) < 1e300 && std::abs(point.y) < 1e300;
}

double text_width(std::string_view label) {
  return character_width * static_cast<double>(std::ranges::count_if(
                               label, [](char c) { return (c & 0xC0) != 0x80 && c != '_'; }));
}

/// In the curve's style: a line through `line` and symbols on `marked`, both in pixels.
std::string draw(const Curve& curve, const std::vector<PlotPoint>& line,
                 const std::vector<PlotPoint>& marked) {
  const Style& style = styles[curve.style % styles.size()];
  std::string drawing;
  if (curve.stroke != Stroke::symbols) {
    std::string path;
    bool pen_down = false;
    for (const PlotPoint& point : line) {
      if (is_drawn(point)) {
        path += fmt::format("{}{:.1f} {:.1f}", pen_down ? 'L' : 'M', point.x, point.y);
      }
      pen_down = is_drawn(point);
    }
    const bool faint = curve.stroke == Stroke::faint_line;
    drawing += fmt::format(
        R"(<path d="{}" fill="none" stroke="{}" stroke-width="{}" stroke-dasharray="{}"/>)"
        "\n",
        path, faint ? "#444" : style.colour, faint ? 1 : 2, style.dashes);
  }
  if (curve.stroke == Stroke::symbols || curve.stroke == Stroke::line_with_symbols) {
    std::string path;
    for (const PlotPoint& point : marked) {
      if (is_drawn(point)) path += fmt::format("M{:.1f} {:.1f}{}", point.x, point.y, style.symbol);
    }
    drawing += fmt::format(
        R"(<path d="{}" fill="#fff" fill-opacity="0.6" stroke="{}" stroke-width="1.3"/>)"
        "\n",
        path, style.colour);
  }
  return drawing;
}

std::pair<double, double> range_of(const Plot& plot, double PlotPoint::*coordinate) {
  std::vector<double> values;
  for (const Curve& curve : plot.curves) {
    for (const PlotPoint& point : curve.points) {
      if (is_drawn(point)) values.push_back(point.*coordinate);
    }
  }
  if (values.empty()) return {0, 1};
  return {std::ranges::min(values), std::ranges::max(values)};
}

std::string power_label(double exponent) {
  constexpr std::array<std::string_view, 10> raised{"⁰", "¹", "²", "³", "⁴",
                                                    "⁵", "⁶", "⁷", "⁸", "⁹"};
  const long power = std::lround(exponent);
  if (power == 0) return "1";
  std::string label = power < 0 ? "10⁻" : "10";
  for (const char digit : std::to_string(std::abs(power))) label += raised[digit - '0'];
  return label;
}

struct Drawing {
  std::string content;
  double height;
};

/// Under the axes, where it can hide no data.
Drawing draw_legend(Plot plot) {
  std::erase_if(plot.curves, [](const Curve& curve) { return curve.label.empty(); });
  constexpr double sample = 26;
  constexpr double margin = 14;
  double column_width = 1;
  for (const Curve& curve : plot.curves) {
    column_width = std::max(column_width, sample + text_width(curve.label) + 16);
  }
  const long columns = std::clamp(static_cast<long>((panel_width - margin) / column_width), 1L,
                                  std::max(std::min(std::ssize(plot.curves), 3L), 1L));
  const double start =
      std::max((panel_width - static_cast<double>(columns) * column_width) / 2, 0.0) + margin;

  Drawing legend{{}, legend_top};
  for (long index = 0; index < std::ssize(plot.curves); ++index) {
    const long row = index / columns;
    const double x = start + static_cast<double>(index % columns) * column_width;
    const double y = legend_top + static_cast<double>(row) * legend_line;
    legend.content += draw(plot.curves[index], {{x, y}, {x + sample, y}}, {{x + sample / 2, y}}) +
                      svg::text(x + sample + 5, y + 4.5, Anchor::start, plot.curves[index].label);
    legend.height = y + 16;
  }
  return legend;
}

Drawing draw_panel(const Plot& plot) {
  const auto [y_low, y_high] = range_of(plot, &PlotPoint::y);
  const Axis y(y_low, y_high, axes_bottom, axes_top, Axis::Fit::round_outward,
               plot.y_is_exponent ? 1 : 0);
  const auto y_label = [&](double tick) {
    return plot.y_is_exponent ? power_label(tick) : y.label(tick);
  };
  double left = 62;
  for (const double tick : y.ticks()) left = std::max(left, 32 + text_width(y_label(tick)));
  const auto [x_low, x_high] = range_of(plot, &PlotPoint::x);
  const double margin = plot.x_ticks.empty() ? 0 : (x_high - x_low) / 16;
  const Axis x(x_low - margin, x_high + margin, left, axes_right,
               plot.x_ticks.empty() ? Axis::Fit::round_outward : Axis::Fit::exact);

  constexpr std::string_view grid = R"(stroke="#e4e4e4")";
  std::string content =
      svg::text(panel_width / 2, 19, Anchor::middle, plot.title, R"(font-weight="bold")");
  std::vector<Tick> x_ticks = plot.x_ticks;
  if (x_ticks.empty()) {
    for (const double tick : x.ticks()) x_ticks.push_back({tick, x.label(tick)});
  }
  double taken = 0;
  for (const auto& [position, label] : x_ticks) {
    const double pixel = x.pixel(position);
    content += svg::line(pixel, axes_top, pixel, axes_bottom, grid);
    if (pixel - text_width(label) / 2 < taken) continue;
    content += svg::text(pixel, axes_bottom + 17, Anchor::middle, label);
    taken = pixel + text_width(label) / 2 + 8;
  }
  for (const double tick : y.ticks()) {
    content += svg::line(left, y.pixel(tick), axes_right, y.pixel(tick), grid) +
               svg::text(left - 6, y.pixel(tick) + 4.5, Anchor::end, y_label(tick));
  }
  content += fmt::format(R"(<path d="M{:.1f} {}H{}V{}H{:.1f}z" fill="none" stroke="#555"/>)"
                         "\n",
                         left, axes_top, axes_right, axes_bottom, left) +
             svg::text((left + axes_right) / 2, axes_bottom + 37, Anchor::middle, plot.x_label) +
             svg::upright_text(16, (axes_top + axes_bottom) / 2, plot.y_label);

  for (const Curve& curve : plot.curves) {
    std::vector<PlotPoint> pixels;
    for (const PlotPoint& point : curve.points) {
      pixels.push_back(is_drawn(point) ? PlotPoint{x.pixel(point.x), y.pixel(point.y)} : point);
    }
    content += draw(curve, pixels, pixels);
  }
  const Drawing legend = draw_legend(plot);
  return {content + legend.content, legend.height};
}

}  // namespace

std::string to_svg(const std::vector<Plot>& panels) {
  std::string content;
  std::string title;
  double width = 0;
  double height = 0;
  for (const Plot& plot : panels) {
    const Drawing panel = draw_panel(plot);
    content += fmt::format("<g transform=\"translate({:g})\">\n{}</g>\n", width, panel.content);
    title += (title.empty() ? "" : "; ") + plot.title;
    width += panel_width;
    height = std::max(height, panel.height);
  }
  return svg::picture(width, height, title, content);
}

}  // namespace cylperm
