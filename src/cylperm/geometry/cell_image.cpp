#include "cylperm/geometry/cell_image.hpp"

#include <array>
#include <cmath>
#include <set>

#include "cylperm/geometry/limits.hpp"
#include "cylperm/numeric/checkpoint.hpp"
#include "cylperm/numeric/limits.hpp"

namespace cylperm {
namespace {

/// The signed area that the disc of this radius around 0 shares with the triangle 0, a, b.
double area_within_disc(PlanePoint a, PlanePoint b, double radius) {
  const auto sector = [&](PlanePoint from, PlanePoint to) {
    return radius * radius * std::arg(to * std::conj(from)) / 2;
  };
  const PlanePoint step = b - a;
  const double nearest = -std::real(std::conj(a) * step) / std::norm(step);
  const double half_chord_squared =
      (radius * radius - std::norm(a + nearest * step)) / std::norm(step);
  if (half_chord_squared <= 0) return sector(a, b);
  const double enters = std::clamp(nearest - std::sqrt(half_chord_squared), 0.0, 1.0);
  const double leaves = std::clamp(nearest + std::sqrt(half_chord_squared), 0.0, 1.0);
  const PlanePoint entry = a + enters * step;
  const PlanePoint exit = a + leaves * step;
  return (enters > 0 ? sector(a, entry) : 0) + cross(entry, exit) / 2 +
         (leaves < 1 ? sector(exit, b) : 0);
}

class Painter {
 public:
  Painter(const CellDrawing& drawing, long side)
      : drawing_(drawing),
        side_(side),
        step1_(drawing.period1 / static_cast<double>(side)),
        step2_(drawing.period2 / static_cast<double>(side)),
        pixel_reach_(std::max(std::abs(step1_ + step2_), std::abs(step1_ - step2_)) / 2),
        owners_(side * side, none),
        image_{side} {}

  CellImage paint_phases() {
    image_.phases.resize(owners_.size());
    for_each_pixel_near_a_copy(
        [&](std::int32_t copy, const DrawnCylinder& cylinder, long pixel, PlanePoint offset) {
          // So that rounding breaks no symmetry where a centre lies on a surface.
          const double distance = std::abs(offset) * (1 + 1e-13);
          if (distance >= cylinder.radius) return;
          owners_[pixel] = copy;
          image_.phases[pixel] =
              distance < cylinder.core_radius ? cylinder.core_phase : cylinder.outer_phase;
        });
    compare_neighbours();
    std::vector<long> counts(drawing_.phases.size());
    for (const std::int32_t phase : image_.phases) ++counts[phase];
    for (const long count : counts) {
      image_.shares.push_back(static_cast<double>(count) / static_cast<double>(side_ * side_));
    }
    return finish();
  }

  CellImage paint_area_fractions() {
    const long phases = std::ssize(drawing_.phases);
    limits::require_within("the number of pixels times phases", side_ * side_ * phases, 0,
                           limits::image_values);
    image_.area_fractions.resize(owners_.size() * phases);
    for (long pixel = 0; pixel < side_ * side_; ++pixel) image_.area_fractions[pixel * phases] = 1;
    for_each_pixel_near_a_copy(
        [&](std::int32_t copy, const DrawnCylinder& cylinder, long pixel, PlanePoint offset) {
          const double whole = share_within(offset, cylinder.radius);
          if (whole == 0) return;
          const double core = cylinder.has_shell()
                                  ? std::min(share_within(offset, cylinder.core_radius), whole)
                                  : whole;
          double* shares = &image_.area_fractions[pixel * phases];
          shares[0] = std::max(shares[0] - whole, 0.0);
          shares[cylinder.outer_phase] += whole - core;
          shares[cylinder.core_phase] += core;
          if (owners_[pixel] != none) join(owners_[pixel], copy);
          owners_[pixel] = copy;
          seen_.insert(drawing_.copies[copy].cylinder);
        });
    std::vector<long double> sums(phases);
    for (long at = 0; at < std::ssize(image_.area_fractions); ++at) {
      sums[at % phases] += image_.area_fractions[at];
    }
    for (const long double sum : sums) {
      image_.shares.push_back(static_cast<double>(sum) / static_cast<double>(side_ * side_));
    }
    return finish();
  }

 private:
  static constexpr std::int32_t none = -1;

  /// Gives each such pixel, with its centre as seen from that of the copy.
  template <class Visit>
  void for_each_pixel_near_a_copy(Visit visit) const {
    const auto index = [&](double position) {
      return std::lround(std::clamp(position, 0.0, static_cast<double>(side_ - 1)));
    };
    for (std::int32_t copy = 0; copy < std::ssize(drawing_.copies); ++copy) {
      checkpoint();
      const DrawnCylinder& cylinder = drawing_.cylinders[drawing_.copies[copy].cylinder];
      const double reach = cylinder.radius + pixel_reach_;
      for (long i = 0; i < side_; ++i) {
        const PlanePoint start =
            (static_cast<double>(i) + 0.5) * step1_ + 0.5 * step2_ - drawing_.copies[copy].centre;
        if (std::abs(cross(start, step2_)) > reach * std::abs(step2_)) continue;
        const double nearest = -std::real(std::conj(start) * step2_) / std::norm(step2_);
        for (long j = index(nearest - reach / std::abs(step2_));
             j <= index(nearest + reach / std::abs(step2_)); ++j) {
          visit(copy, cylinder, i * side_ + j, start + static_cast<double>(j) * step2_);
        }
      }
    }
  }

  /// Of the pixel around `offset`, within the disc of this radius around 0.
  double share_within(PlanePoint offset, double radius) const {
    if (std::abs(std::abs(offset) - radius) >= pixel_reach_) {
      return std::abs(offset) < radius ? 1 : 0;
    }
    const PlanePoint corner = offset - (step1_ + step2_) / 2.0;
    const std::array corners{corner, corner + step1_, corner + step1_ + step2_, corner + step2_,
                             corner};
    double area = 0;
    for (std::size_t at = 0; at < 4; ++at) {
      area += area_within_disc(corners[at], corners[at + 1], radius);
    }
    const double share = area / cross(step1_, step2_);
    // The four areas cancel, and what rounding leaves of them is no part of the pixel.
    const double noise = 1e-14 * radius * pixel_reach_ / std::abs(cross(step1_, step2_));
    return share < noise ? 0 : share > 1 - noise ? 1 : share;
  }

  void join(std::int32_t copy, std::int32_t other) {
    joined_.insert(std::minmax(drawing_.copies[copy].cylinder, drawing_.copies[other].cylinder));
  }

  void compare_neighbours() {
    for (long pixel = 0; pixel < side_ * side_; ++pixel) {
      if (owners_[pixel] == none) continue;
      const CylinderCopy& own = drawing_.copies[owners_[pixel]];
      const DrawnCylinder& cylinder = drawing_.cylinders[own.cylinder];
      seen_.insert(own.cylinder);
      for (long around = 0; around < 9; ++around) {
        const long i = pixel / side_ + around / 3 - 1;
        const long j = pixel % side_ + around % 3 - 1;
        const long wraps1 = i < 0 ? -1 : i / side_;
        const long wraps2 = j < 0 ? -1 : j / side_;
        const std::int32_t owner = owners_[(i - wraps1 * side_) * side_ + j - wraps2 * side_];
        if (owner == none) {
          if (cylinder.has_shell() && image_.phases[pixel] == cylinder.core_phase) {
            uncovered_.insert(own.cylinder);
          }
        } else if (const CylinderCopy& other = drawing_.copies[owner];
                   other.cylinder != own.cylinder || other.steps1 + wraps1 != own.steps1 ||
                   other.steps2 + wraps2 != own.steps2) {
          join(owners_[pixel], owner);
        }
      }
    }
  }

  CellImage finish() {
    image_.joined.assign(joined_.begin(), joined_.end());
    image_.uncovered.assign(uncovered_.begin(), uncovered_.end());
    for (std::size_t cylinder = 0; cylinder < drawing_.cylinders.size(); ++cylinder) {
      if (!seen_.contains(cylinder)) image_.lost.push_back(cylinder);
    }
    return std::move(image_);
  }

  const CellDrawing& drawing_;
  long side_;
  PlanePoint step1_;
  PlanePoint step2_;
  /// From a pixel's centre to its farthest corner.
  double pixel_reach_;
  /// For each pixel, the copy that it belongs to.
  std::vector<std::int32_t> owners_;
  std::set<std::size_t> seen_;
  std::set<std::size_t> uncovered_;
  std::set<std::pair<std::size_t, std::size_t>> joined_;
  CellImage image_;
};

}  // namespace

CellImage image_of(const CellDrawing& drawing, long side, PixelContent content) {
  limits::require_within("the number of pixels along a side", side, 1, limits::pixels);
  Painter painter(drawing, side);
  return content == PixelContent::phase ? painter.paint_phases() : painter.paint_area_fractions();
}

}  // namespace cylperm
