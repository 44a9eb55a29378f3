#include "cylperm/geometry/geometry_files.hpp"

#include <fmt/format.h>

#include "cylperm/geometry/drawing_formats.hpp"
#include "cylperm/geometry/image_formats.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/text.hpp"

namespace cylperm {

GeometryFiles::GeometryFiles(const UnitCell& cell, const GeometryOptions& options)
    : options_(options), drawing_(draw_cell(cell, options.centre)) {}

GeometryFiles::GeometryFiles(const Case& given, const GeometryOptions& options)
    : options_(options), drawing_(draw_cell(given, options.centre)) {}

const CellImage& GeometryFiles::image() {
  if (!image_) image_ = image_of(drawing_, options_.pixels, options_.content);
  return *image_;
}

std::string GeometryFiles::bytes_for(const std::filesystem::path& name) {
  const std::string extension = lower_case(name.extension().string());
  if (extension == ".geo") return to_gmsh(drawing_);
  if (extension == ".csv") return to_cylinder_list(drawing_);
  if (extension == ".svg") return to_svg(drawing_);
  if (extension == ".npy") return to_npy(image());
  if (extension == ".png") return to_png(image());
  if (extension == ".txt" || extension == ".dat") return to_plain_text(image());
  if (extension == ".vtk") return to_vtk(image(), drawing_);
  throw InputError(excerpt(name.string()) +
                   " must end in .geo, .npy, .png, .txt, .dat, .vtk, .csv or .svg");
}

std::vector<std::string> GeometryFiles::warnings() const {
  if (!image_) return {};
  std::vector<std::string> all;
  const auto name = [&](std::size_t cylinder) { return drawing_.cylinders[cylinder].name; };
  const auto warn = [&](const std::string& first, std::size_t count, std::string_view others) {
    all.push_back(fmt::format("the image of {} pixels a side {}{}", image_->side, first,
                              count > 1 ? fmt::format(", and {} {}", count - 1, others) : ""));
  };
  if (!image_->joined.empty()) {
    const auto [one, other] = image_->joined.front();
    warn(fmt::format("has joined {} to {}", name(one), one == other ? "its own copy" : name(other)),
         image_->joined.size(), "more pairs");
  }
  if (!image_->lost.empty()) {
    warn("has no pixel of " + name(image_->lost.front()), image_->lost.size(), "more");
  }
  if (!image_->uncovered.empty()) {
    warn("has a gap in the shell of " + name(image_->uncovered.front()), image_->uncovered.size(),
         "more");
  }
  const auto has_interface = [](const DrawnCylinder& cylinder) {
    return find(cylinder.inputs, "resistance") != nullptr ||
           find(cylinder.inputs, "conductance") != nullptr;
  };
  if (std::ranges::any_of(drawing_.cylinders, has_interface)) {
    all.emplace_back("an image does not hold the resistance or the conductance of a surface");
  }
  return all;
}

}  // namespace cylperm
