#include "cylperm/plot/svg.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "cylperm/numeric/text.hpp"
#include "cylperm/numeric/value.hpp"
#include "cylperm/write/escape.hpp"

namespace cylperm::svg {
namespace {

std::string with_subscripts(std::string_view label) {
  std::string content;
  bool lowered = false;
  while (!label.empty()) {
    const auto* end = lowered ? std::ranges::find_if_not(
                                    label, [](char c) { return is_letter(c) || is_digit(c); })
                              : std::ranges::find(label, '_');
    const std::string_view run = label.substr(0, end - label.begin());
    label.remove_prefix(std::min(run.size() + (lowered ? 0 : 1), label.size()));
    if (content.empty() && !lowered) {
      content = escape_xml(run);
    } else {
      content += fmt::format(R"(<tspan dy="{}"{}>{}</tspan>)", lowered ? 3 : -3,
                             lowered ? R"( font-size="78%")" : "", escape_xml(run));
    }
    lowered = !lowered;
  }
  return content;
}

/// 1, 2 or 5 times a power of ten.
double round_step(double rough) {
  const double decade = std::pow(10.0, std::floor(std::log10(rough)));
  for (const double multiple : {1, 2, 5}) {
    if (multiple * decade >= rough) return multiple * decade;
  }
  return 10 * decade;
}

}  // namespace

std::string picture(double width, double height, std::string_view title,
                    const std::string& content) {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0:g} {1:g}" width="{0:g}" height="{1:g}" role="img" )"
      R"(font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#222">)"
      "\n<title>{2}</title>\n"
      R"(<rect width="{0:g}" height="{1:g}" fill="#fff"/>)"
      "\n{3}</svg>\n",
      std::ceil(width), std::ceil(height), escape_xml(title), content);
}

std::string shade(std::size_t index, std::size_t count) {
  constexpr std::array<std::array<double, 3>, 4> stops{
      {{255, 252, 232}, {253, 204, 110}, {233, 110, 60}, {140, 30, 70}}};
  const double position =
      3 * static_cast<double>(index) / static_cast<double>(std::max(count - 1, std::size_t{1}));
  const std::size_t stop = std::min(static_cast<std::size_t>(position), std::size_t{2});
  const double share = position - static_cast<double>(stop);
  const auto channel = [&](int c) {
    return std::lround((1 - share) * stops[stop][c] + share * stops[stop + 1][c]);
  };
  return fmt::format("#{:02x}{:02x}{:02x}", channel(0), channel(1), channel(2));
}

std::string stacked(const std::vector<std::string>& pictures, std::string_view title) {
  if (pictures.size() == 1) return pictures.front();
  double width = 0;
  double height = 0;
  std::string content;
  for (const std::string& each : pictures) {
    const auto size = [&](std::string_view attribute) {
      const std::size_t start = each.find(attribute) + attribute.size();
      return read_double(each.substr(start, each.find('"', start) - start));
    };
    content += fmt::format("<g transform=\"translate(0 {:g})\">\n{}</g>\n", height, each);
    width = std::max(width, size(" width=\""));
    height += size(" height=\"");
  }
  return picture(width, height, title, content);
}

std::string text(double x, double y, Anchor anchor, std::string_view label,
                 std::string_view attributes) {
  constexpr std::array<std::string_view, 3> anchors{"start", "middle", "end"};
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}" {}>{}</text>)"
                     "\n",
                     x, y, anchors[static_cast<int>(anchor)], attributes, with_subscripts(label));
}

std::string upright_text(double x, double y, std::string_view label) {
  return text(x, y, Anchor::middle, label,
              fmt::format(R"-(transform="rotate(-90 {:.1f} {:.1f})")-", x, y));
}

std::string line(double x1, double y1, double x2, double y2, std::string_view attributes) {
  return fmt::format(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}" {}/>)"
                     "\n",
                     x1, y1, x2, y2, attributes);
}

Axis::Axis(double low, double high, double from_pixel, double to_pixel, Fit fit, double least_step)
    : low_(low), high_(high), from_(from_pixel), to_(to_pixel) {
  const double size = std::max(std::abs(low), std::abs(high));
  if (high - low <= 1e-9 * size || size < 1e-290) {
    const double room = size < 1e-290 ? 1 : size / 10;
    low_ -= room;
    high_ += room;
  }
  step_ = round_step(std::max((high_ - low_) / 7, least_step));
  if (fit == Fit::round_outward) {
    low_ = std::floor(low_ / step_ + 1e-9) * step_;
    high_ = std::ceil(high_ / step_ - 1e-9) * step_;
  }
}

std::vector<double> Axis::ticks() const {
  std::vector<double> values;
  for (long count = std::lround(std::ceil(low_ / step_ - 1e-6));
       count <= std::lround(std::floor(high_ / step_ + 1e-6)); ++count) {
    values.push_back(static_cast<double>(count) * step_);
  }
  return values;
}

std::string Axis::label(double tick) const {
  const double size = std::max(std::abs(low_), std::abs(high_));
  const auto decimals = static_cast<int>(-std::floor(std::log10(step_) + 1e-9));
  const std::string digits = size >= 1e6 || size < 1e-4
                                 ? fmt::format("{:.10g}", std::abs(tick))
                                 : fmt::format("{:.{}f}", std::abs(tick), std::max(decimals, 0));
  return (tick < 0 ? "\u2212" : "") + digits;
}

}  // namespace cylperm::svg
