#pragma once

#include <string>
#include <vector>

// What plots and field pictures share.
namespace cylperm::svg {

/// A whole picture on a white ground.
/// It refers to nothing outside itself, so several can share a page.
std::string picture(double width, double height, std::string_view title,
                    const std::string& content);

/// Several of those, one under another.
std::string stacked(const std::vector<std::string>& pictures, std::string_view title);

/// One of `count` colours from pale to dark, so that the order survives printing in grey.
std::string shade(std::size_t index, std::size_t count);

enum class Anchor { start, middle, end };

/// Escaped text, in which "_" lowers the letters and digits that follow it.
std::string text(double x, double y, Anchor anchor, std::string_view label,
                 std::string_view attributes = {});
std::string upright_text(double x, double y, std::string_view label);
std::string line(double x1, double y1, double x2, double y2, std::string_view attributes);

/// A range with round ticks, and its map onto the page.
class Axis {
 public:
  enum class Fit { exact, round_outward };

  /// Steps are at least `least_step`.
  Axis(double low, double high, double from_pixel, double to_pixel, Fit fit, double least_step = 0);

  double pixel(double value) const {
    return from_ + (value - low_) / (high_ - low_) * (to_ - from_);
  }
  std::vector<double> ticks() const;
  std::string label(double tick) const;

 private:
  double low_;
  double high_;
  double from_;
  double to_;
  double step_;
};

}  // namespace cylperm::svg
