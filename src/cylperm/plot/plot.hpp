#pragma once

#include <string>
#include <vector>

namespace cylperm {

struct PlotPoint {
  double x;
  /// A point whose y is not finite leaves a gap.
  double y;
};

struct Curve {
  enum class Stroke { line, faint_line, symbols, line_with_symbols };

  /// Without one, the curve is not in the legend.

  std::string label;
  std::vector<PlotPoint> points = {};
  /// Picks the colour together with the dashes and the symbol, so that colour is never needed.
  int style = 0;
  Stroke stroke = Stroke::line;
};

struct Tick {
  double position;
  std::string label;
};

struct Plot {
  std::string title;
  /// In labels, "_" lowers the letters and digits that follow it.
  std::string x_label;
  std::string y_label;
  std::vector<Curve> curves = {};
  /// The y values are powers of ten, and are labelled as such.
  bool y_is_exponent = false;
  /// In rising order; without any, round numbers are chosen.
  std::vector<Tick> x_ticks = {};
};

/// One SVG picture, with the panels side by side.
std::string to_svg(const std::vector<Plot>& panels);

}  // namespace cylperm
