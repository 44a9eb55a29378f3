#include "cylperm/plot/error_map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "cylperm/plot/svg.hpp"

namespace cylperm {
namespace {

constexpr double error_map_left = 58;
constexpr double error_map_top = 34;
constexpr double error_map_side = 420;
constexpr int decades = 4;
constexpr int error_shades = 2 * decades;

/// A square for each bin that has points. `top` is the exponent of the darkest shade's upper end.
std::string binned_errors(const ErrorMap& map, const svg::Axis& x, const svg::Axis& y, double top) {
  const double bins = std::clamp(std::floor(std::sqrt(map.spots.size())), 16.0, 105.0);
  const double side = error_map_side / bins;
  const auto bin_of = [&](double pixel) {
    return std::clamp(std::floor(pixel / side), 0.0, bins - 1);
  };
  std::map<std::pair<double, double>, double> largest;
  for (const auto& [at, error] : map.spots) {
    double& bin = largest[{bin_of(x.pixel(at.real())), bin_of(y.pixel(at.imag()))}];
    bin = std::max(bin, error);
  }
  std::vector<std::string> paths(error_shades);
  for (const auto& [bin, error] : largest) {
    const double shade =
        std::clamp(error_shades + 2 * (std::log10(error) - top), 0.0, error_shades - 1.0);
    paths[static_cast<std::size_t>(shade)] +=
        fmt::format("M{0:.1f} {1:.1f}h{2:.1f}v{2:.1f}h-{2:.1f}z", bin.first * side,
                    bin.second * side, side + 0.3);
  }
  std::string content;
  for (std::size_t index = 0; index < paths.size(); ++index) {
    content += fmt::format("<path d=\"{}\" fill=\"{}\"/>\n", paths[index],
                           svg::shade(index, error_shades));
  }
  return content;
}

std::string decade_bar(double top, const std::string& label) {
  const double x = error_map_left + error_map_side + 14;
  const double step = error_map_side / error_shades;
  std::string content;
  for (int index = 0; index < error_shades; ++index) {
    content += fmt::format("<rect x=\"{}\" y=\"{}\" width=\"14\" height=\"{}\" fill=\"{}\"/>\n", x,
                           error_map_top + (error_shades - 1 - index) * step, step,
                           svg::shade(index, error_shades));
  }
  for (int decade = 0; decade <= decades; ++decade) {
    content += svg::text(x + 18, error_map_top + 2 * decade * step + 4.5, svg::Anchor::start,
                         fmt::format("1e{:g}", top - decade + 0.0));
  }
  return content + svg::upright_text(x + 72, error_map_top + error_map_side / 2, label);
}

}  // namespace

std::pair<std::complex<double>, std::complex<double>> frame_of(const ErrorMap& map) {
  const auto [left, right] =
      std::ranges::minmax(map.spots, {}, [](const auto& spot) { return spot.at.real(); });
  const auto [low, high] =
      std::ranges::minmax(map.spots, {}, [](const auto& spot) { return spot.at.imag(); });
  const std::complex<double> first(left.at.real(), low.at.imag());
  const std::complex<double> last(right.at.real(), high.at.imag());
  const double side = std::max((last - first).real(), (last - first).imag());
  const double half = side > 0 ? side / 2 * (1 + 1 / std::sqrt(map.spots.size())) : 1;
  const std::complex<double> middle = (first + last) / 2.0;
  return {middle - std::complex(half, half), middle + std::complex(half, half)};
}

std::string to_svg(const ErrorMap& map) {
  using svg::Anchor;
  const auto [first, last] = frame_of(map);
  const svg::Axis x(first.real(), last.real(), 0, error_map_side, svg::Axis::Fit::exact);
  const svg::Axis y(first.imag(), last.imag(), error_map_side, 0, svg::Axis::Fit::exact);
  const double largest = std::ranges::max(map.spots, {}, &ErrorMap::Spot::error).error;
  const double top = std::ceil(std::log10(std::clamp(largest, 1e-300, 1e300)));

  std::string inner =
      R"(<rect width="100%" height="100%" fill="#dde3ea"/>)" + binned_errors(map, x, y, top);
  for (const auto& [centre, radius] : map.surfaces) {
    inner +=
        fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{:.1f}" fill="none" stroke="#111"/>)"
                    "\n",
                    x.pixel(centre.real()), y.pixel(centre.imag()), x.pixel(first.real() + radius));
  }
  // A nested picture clips its content.
  std::string content =
      fmt::format("<svg x=\"{0}\" y=\"{1}\" width=\"{2}\" height=\"{2}\">\n{3}</svg>\n",
                  error_map_left, error_map_top, error_map_side, inner);
  for (const double tick : x.ticks()) {
    content += svg::text(error_map_left + x.pixel(tick), error_map_top + error_map_side + 18,
                         Anchor::middle, x.label(tick));
  }
  for (const double tick : y.ticks()) {
    content += svg::text(error_map_left - 7, error_map_top + y.pixel(tick) + 4.5, Anchor::end,
                         y.label(tick));
  }
  const double width = error_map_left + error_map_side + 100;
  return svg::picture(width, error_map_top + error_map_side + 30, map.title,
                      svg::text(width / 2, 20, Anchor::middle, map.title, R"(font-weight="bold")") +
                          content + decade_bar(top, map.label));
}

}  // namespace cylperm
