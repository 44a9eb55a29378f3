#include "cylperm/plot/field_picture.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "cylperm/plot/contour.hpp"
#include "cylperm/plot/svg.hpp"

namespace cylperm {
namespace {

using svg::Anchor;
using svg::Axis;
using svg::shade;

constexpr double map_left = 58;
constexpr double map_top = 34;
constexpr double longer_side = 420;

class FieldPicture {
 public:
  explicit FieldPicture(const FieldMap& map)
      : map_(map),
        per_length_(longer_side / 2 / std::max(map.extent.real(), map.extent.imag())),
        width_(2 * map.extent.real() * per_length_),
        height_(2 * map.extent.imag() * per_length_) {}

  std::string draw() const {
    const Axis scale = strength_axis();
    // A nested picture clips its content without an id, which could clash on a page.
    const std::string inner = fmt::format(R"(<svg x="{}" y="{}" width="{:.1f}" height="{:.1f}">)"
                                          "\n{}{}{}</svg>\n",
                                          map_left, map_top, width_, height_, shades(scale),
                                          equipotentials(), geometry());
    const double page_width = std::max(map_left + width_ + 92, 430.0);
    const std::string title = "Field strength, with equipotentials";
    return svg::picture(
        page_width, map_top + height_ + 72, title,
        svg::text(page_width / 2, 20, Anchor::middle, title, R"(font-weight="bold")") + inner +
            axes() + colour_bar(scale) + legend(page_width));
  }

 private:
  /// A few points in a narrow gap would otherwise leave all the rest in the first shade.
  Axis strength_axis() const {
    std::vector<double> sorted = map_.strength;
    const auto high = sorted.begin() + std::ssize(sorted) * 995 / 1000;
    std::ranges::nth_element(sorted, high);
    return {0, *high, map_top + height_, map_top, Axis::Fit::round_outward};
  }

  /// Two shades to a tick.
  static std::vector<double> levels_of(const Axis& scale) {
    const std::vector<double> ticks = scale.ticks();
    std::vector<double> levels;
    for (std::size_t index = 0; index + 1 < ticks.size(); ++index) {
      levels.insert(levels.end(), {ticks[index], (ticks[index] + ticks[index + 1]) / 2});
    }
    return levels;
  }

  std::string path_at(const std::vector<double>& samples, double level) const {
    std::string path;
    for (const auto& loop : outlines({samples, map_.columns, map_.rows}, level)) {
      PlotPoint last{-10, -10};
      char command = 'M';
      for (const PlotPoint& point : loop) {
        // Stretched by a pixel, so that the part of an outline along the edge falls outside.
        const PlotPoint pixel{
            point.x / static_cast<double>(map_.columns - 1) * (width_ + 2) - 1,
            height_ + 1 - point.y / static_cast<double>(map_.rows - 1) * (height_ + 2)};
        const bool on_edge = pixel.x < 0 || pixel.y < 0 || pixel.x > width_ || pixel.y > height_;
        if (!on_edge && std::hypot(pixel.x - last.x, pixel.y - last.y) < 2.5) continue;
        path += fmt::format("{}{:.1f} {:.1f}", std::exchange(command, ' '), pixel.x, pixel.y);
        last = pixel;
      }
      path += 'z';
    }
    return path;
  }

  std::string shades(const Axis& scale) const {
    const std::vector<double> levels = levels_of(scale);
    std::string content = fmt::format(R"(<rect width="100%" height="100%" fill="{}"/>)"
                                      "\n",
                                      shade(0, levels.size()));
    for (std::size_t index = 1; index < levels.size(); ++index) {
      content += fmt::format(R"(<path d="{}" fill="{}" fill-rule="evenodd"/>)"
                             "\n",
                             path_at(map_.strength, levels[index]), shade(index, levels.size()));
    }
    return content;
  }

  std::string equipotentials() const {
    // An even count leaves out u = 0, which fills a whole perfect conductor.
    constexpr int count = 22;
    const auto [low, high] = std::ranges::minmax(map_.potential);
    std::string path;
    for (int index = 0; index < count && high - low > 1e-9; ++index) {
      path += path_at(map_.potential, low + (index + 0.5) * (high - low) / count);
    }
    return fmt::format(R"(<path d="{}" fill="none" {}/>)"
                       "\n",
                       path, equipotential_pen);
  }

  std::string geometry() const {
    const auto pixel = [&](std::complex<double> z) {
      return std::conj(z) * per_length_ + std::complex(width_ / 2, height_ / 2);
    };
    std::string content;
    for (std::size_t index = 0; index < map_.centres.size(); ++index) {
      const std::complex<double> centre = map_.centres[index];
      const double radius = map_.radii.empty() ? map_.radius : map_.radii[index];
      content += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{:.1f}" fill="none" {}/>)"
                             "\n",
                             pixel(centre).real(), pixel(centre).imag(), radius * per_length_,
                             cylinder_pen);
    }
    std::string corners;
    for (const std::complex<double> corner : map_.cell_corners) {
      corners += fmt::format("{:.1f},{:.1f} ", pixel(corner).real(), pixel(corner).imag());
    }
    return content + fmt::format(R"(<polygon points="{}" fill="none" {}/>)"
                                 "\n",
                                 corners, cell_pen);
  }

  std::string axes() const {
    const double bottom = map_top + height_;
    const Axis x(-map_.extent.real(), map_.extent.real(), map_left, map_left + width_,
                 Axis::Fit::exact, 50 / per_length_);
    const Axis y(-map_.extent.imag(), map_.extent.imag(), bottom, map_top, Axis::Fit::exact,
                 50 / per_length_);
    std::string content = frame(map_left, width_) +
                          svg::text(map_left + width_ / 2, bottom + 37, Anchor::middle, "x / ℓ") +
                          svg::upright_text(14, map_top + height_ / 2, "y / ℓ");
    for (const double tick : x.ticks()) {
      content += svg::line(x.pixel(tick), bottom, x.pixel(tick), bottom + 4, frame_pen) +
                 svg::text(x.pixel(tick), bottom + 18, Anchor::middle, x.label(tick));
    }
    for (const double tick : y.ticks()) {
      content += svg::line(map_left - 4, y.pixel(tick), map_left, y.pixel(tick), frame_pen) +
                 svg::text(map_left - 7, y.pixel(tick) + 4.5, Anchor::end, y.label(tick));
    }
    return content;
  }

  std::string colour_bar(const Axis& scale) const {
    constexpr double bar = 14;
    const double x = map_left + width_ + 14;
    const std::vector<double> levels = levels_of(scale);
    std::string content;
    for (std::size_t index = 0; index < levels.size(); ++index) {
      content += fmt::format(R"(<rect x="{:.1f}" y="{}" width="{}" height="{:.1f}" fill="{}"/>)"
                             "\n",
                             x, map_top, bar, scale.pixel(levels[index]) - map_top,
                             shade(index, levels.size()));
    }
    const std::vector<double> ticks = scale.ticks();
    for (const double tick : ticks) {
      const bool exceeded = tick == ticks.back() && std::ranges::max(map_.strength) > tick;
      content += svg::text(x + bar + 4, scale.pixel(tick) + 4.5, Anchor::start,
                           scale.label(tick) + (exceeded ? "+" : ""));
    }
    return content + frame(x, bar) +
           svg::upright_text(x + 68, map_top + height_ / 2, "|E| / |mean field|");
  }

  std::string legend(double page_width) const {
    const double y = map_top + height_ + 58;
    const double start = page_width / 2 - 170;
    const auto entry = [&](double x, std::string_view pen, std::string_view label) {
      return svg::line(x, y, x + 26, y, pen) + svg::text(x + 31, y + 4.5, Anchor::start, label);
    };
    return entry(start, equipotential_pen, "Re u constant") +
           entry(start + 150, cylinder_pen, "cylinder") + entry(start + 265, cell_pen, "cell");
  }

  std::string frame(double x, double width) const {
    return fmt::format(R"(<rect x="{:.1f}" y="{}" width="{:.1f}" height="{:.1f}" fill="none" {}/>)"
                       "\n",
                       x, map_top, width, height_, frame_pen);
  }

  static constexpr std::string_view frame_pen = R"(stroke="#555")";
  static constexpr std::string_view equipotential_pen = R"(stroke="#222" stroke-width="0.7")";
  static constexpr std::string_view cylinder_pen = R"(stroke="#111" stroke-width="2.5")";
  static constexpr std::string_view cell_pen =
      R"(stroke="#0058a0" stroke-width="1.5" stroke-dasharray="7 4")";

  const FieldMap& map_;
  double per_length_;
  double width_;
  double height_;
};

}  // namespace

std::string to_svg(const FieldMap& map) { return FieldPicture(map).draw(); }

}  // namespace cylperm
