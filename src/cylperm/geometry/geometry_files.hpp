#pragma once

#include <filesystem>

#include "cylperm/geometry/cell_image.hpp"

// A cell as the files that meshers, FFT codes and viewers read (docs/geometry.md).

namespace cylperm {

struct GeometryOptions {
  /// Along each side of an image.
  long pixels = 128;
  PixelContent content = PixelContent::phase;
  /// Where a lone cylinder stands; by default, where its cell has it.
  std::optional<Expression> centre = {};
};

class GeometryFiles {
 public:
  /// Throw as draw_cell does.
  explicit GeometryFiles(const UnitCell& cell, const GeometryOptions& options = {});
  explicit GeometryFiles(const Case& given, const GeometryOptions& options = {});

  const CellDrawing& drawing() const { return drawing_; }

  /// It is made when it is first needed.
  const CellImage& image();
  bool has_image() const { return image_.has_value(); }

  /// In the form that the name's extension stands for. Throws InputError for any other, and
  /// Unreachable past a limit.
  std::string bytes_for(const std::filesystem::path& name);

  /// What the image, if there is one, has changed or left out.
  std::vector<std::string> warnings() const;

 private:
  GeometryOptions options_;
  CellDrawing drawing_;
  std::optional<CellImage> image_;
};

}  // namespace cylperm
