#include "cylperm/geometry/cell_outline.hpp"

#include <cmath>
#include <map>
#include <numbers>
#include <set>

#include "cylperm/numeric/errors.hpp"

namespace cylperm {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;

/// The inside of a circle goes by that circle's number, and the host by this.
constexpr std::size_t host_region = -1;

using Loop = std::vector<DirectedCurve>;

[[noreturn]] void throw_too_close() {
  throw Unreachable(
      "a circle passes too close to a side or a corner to tell how it cuts them; move the centres "
      "a little");
}

class OutlineCutter {
 public:
  explicit OutlineCutter(const CellDrawing& drawing)
      : drawing_(drawing), slack_(1e-9 * std::sqrt(std::abs(drawing.signed_area()))) {
    // A core follows its shell.
    for (const CylinderCopy& copy : drawing.copies) {
      const DrawnCylinder& cylinder = drawing.cylinders[copy.cylinder];
      outline_.circles.push_back({copy.centre, cylinder.radius, copy.cylinder, false});
      if (cylinder.has_shell()) {
        outline_.circles.push_back({copy.centre, cylinder.core_radius, copy.cylinder, true});
      }
      copy_of_.resize(outline_.circles.size(), &copy);
    }
    on_circle_.resize(outline_.circles.size());
    outline_.vertices = {0, drawing.period1, drawing.period2, drawing.period1 + drawing.period2};
  }

  CellOutline run() {
    cut_sides(0, drawing_.period1, drawing_.period2, {0, 1, 2, 3});
    cut_sides(2, drawing_.period2, drawing_.period1, {0, 2, 1, 3});
    find_contacts();
    for (std::size_t circle = 0; circle < outline_.circles.size(); ++circle) cut_circle(circle);
    for (const auto& [region, border] : borders_) add_faces(region, loops_of(border));
    return std::move(outline_);
  }

 private:
  std::size_t add_vertex(PlanePoint point) {
    outline_.vertices.push_back(point);
    return outline_.vertices.size() - 1;
  }

  std::size_t add_curve(const OutlineCurve& curve) {
    outline_.curves.push_back(curve);
    return outline_.curves.size() - 1;
  }

  std::size_t region_at(PlanePoint point) const {
    std::size_t region = host_region;
    for (std::size_t at = 0; at < outline_.circles.size(); ++at) {
      if (std::abs(point - outline_.circles[at].centre) < outline_.circles[at].radius) region = at;
    }
    return region;
  }

  /// How far along the side from the corner at these steps the circle meets it, as shares of its
  /// length.
  std::vector<double> meetings(std::size_t circle, long start1, long start2,
                               PlanePoint along) const {
    // From whole steps, so that the copy at the opposite side is rounded in just the same way.
    const CylinderCopy& copy = *copy_of_[circle];
    const PlanePoint shift = drawing_.point(static_cast<double>(copy.steps1 - start1),
                                            static_cast<double>(copy.steps2 - start2));
    const PlanePoint centre = (drawing_.cylinders[copy.cylinder].centre + shift) / along;
    const double radius = outline_.circles[circle].radius / std::abs(along);
    const double slack = slack_ / std::abs(along);
    const double depth = radius - std::abs(centre.imag());
    if (depth < -slack) return {};
    const double half_chord = depth < slack ? 0 : std::sqrt(depth * (2 * radius - depth));
    std::vector<double> shares{centre.real() - half_chord, centre.real() + half_chord};
    std::erase_if(shares, [&](double share) { return share < -slack || share > 1 + slack; });
    return shares;
  }

  /// `corners` are the start and the end of the first side, and then of the one `across` from it.
  void cut_sides(std::size_t first_side, PlanePoint along, PlanePoint across,
                 std::array<std::size_t, 4> corners) {
    const double slack = 4 * slack_ / std::abs(along);
    // The two vertices at each share.
    std::map<double, std::array<std::size_t, 2>> cuts{{0, {corners[0], corners[2]}},
                                                      {1, {corners[1], corners[3]}}};
    for (std::size_t circle = 0; circle < outline_.circles.size(); ++circle) {
      for (const std::size_t side : {0, 1}) {
        const long steps = static_cast<long>(side);
        for (const double share :
             meetings(circle, first_side == 0 ? 0 : steps, first_side == 0 ? steps : 0, along)) {
          auto cut = cuts.lower_bound(share - slack);
          if (cut->first > share + slack) {
            cut = cuts.insert(
                cut, {share, {add_vertex(share * along), add_vertex(share * along + across)}});
          }
          on_circle_[circle].insert(cut->second[side]);
        }
      }
    }
    for (auto from = cuts.begin(), to = std::next(from); to != cuts.end(); ++from, ++to) {
      for (const std::size_t side : {0, 1}) {
        const std::size_t curve = add_curve({from->second[side], to->second[side]});
        outline_.sides[first_side + side].push_back(curve);
        const PlanePoint middle =
            (outline_.vertices[from->second[side]] + outline_.vertices[to->second[side]]) / 2.0;
        borders_[region_at(middle)].push_back({curve, (cross(along, across) > 0) == (side == 0)});
      }
    }
  }

  bool is_well_within_cell(PlanePoint point) const {
    const PlanePoint at = drawing_.coordinates(point);
    const double area = std::abs(drawing_.signed_area());
    return std::min(at.real(), 1 - at.real()) * area > slack_ / 4 * std::abs(drawing_.period2) &&
           std::min(at.imag(), 1 - at.imag()) * area > slack_ / 4 * std::abs(drawing_.period1);
  }

  /// Cylinders that touch share a vertex there. On a side, both have it already.
  void find_contacts() {
    const std::vector<OutlineCircle>& circles = outline_.circles;
    for (std::size_t a = 0; a < circles.size(); ++a) {
      for (std::size_t b = 0; b < a && !circles[a].is_core; ++b) {
        const PlanePoint between = circles[b].centre - circles[a].centre;
        const double reach = circles[a].radius + circles[b].radius + slack_;
        if (circles[b].is_core || std::norm(between) > reach * reach) continue;
        const PlanePoint contact =
            circles[a].centre + circles[a].radius * between / std::abs(between);
        if (!is_well_within_cell(contact)) continue;
        const std::size_t vertex = add_vertex(contact);
        on_circle_[a].insert(vertex);
        on_circle_[b].insert(vertex);
      }
    }
  }

  void cut_circle(std::size_t index) {
    const OutlineCircle circle = outline_.circles[index];
    const auto point_at = [&](double angle) {
      return circle.centre + std::polar(circle.radius, angle);
    };
    std::vector<std::pair<double, std::size_t>> stops;
    for (const std::size_t vertex : on_circle_[index]) {
      stops.emplace_back(std::arg(outline_.vertices[vertex] - circle.centre), vertex);
    }
    if (stops.empty() && is_well_within_cell(point_at(0))) {
      stops.emplace_back(0, add_vertex(point_at(0)));
    }
    if (stops.empty()) return;
    std::ranges::sort(stops);
    stops.emplace_back(stops.front().first + full_turn, stops.front().second);

    for (std::size_t at = 0; at + 1 < stops.size(); ++at) {
      const double angle = stops[at + 1].first - stops[at].first;
      if (!is_well_within_cell(point_at(stops[at].first + angle / 2))) continue;
      // At least two pieces, so that the coarsest mesh of an arc does not fall on its chord.
      const long pieces = std::max(std::lround(std::ceil(4 * angle / full_turn - 1e-6)), 2L);
      std::size_t from = stops[at].second;
      for (long piece = 1; piece <= pieces; ++piece) {
        const double end =
            stops[at].first + angle * static_cast<double>(piece) / static_cast<double>(pieces);
        const std::size_t to = piece == pieces ? stops[at + 1].second : add_vertex(point_at(end));
        const std::size_t curve = add_curve({from, to, index});
        borders_[index].push_back({curve, true});
        borders_[circle.is_core ? index - 1 : host_region].push_back({curve, false});
        from = to;
      }
    }
  }

  std::size_t start_of(const DirectedCurve& each) const {
    return each.forward ? outline_.curves[each.curve].from : outline_.curves[each.curve].to;
  }
  std::size_t end_of(const DirectedCurve& each) const {
    return start_of({each.curve, !each.forward});
  }

  /// The way in which it leaves its start, bent a little as it goes on, which tells apart curves
  /// that touch.
  PlanePoint departure_of(const DirectedCurve& each) const {
    constexpr double turn = 1e-6;
    const PlanePoint start = outline_.vertices[start_of(each)];
    const std::optional<std::size_t> circle = outline_.curves[each.curve].circle;
    if (!circle) return outline_.vertices[end_of(each)] - start;
    return (start - outline_.circles[*circle].centre) *
           std::polar(1.0, (each.forward ? 1 : -1) * (full_turn / 4 + turn));
  }

  /// Where several go on from a vertex, the sharpest turn to the left stays on the same face.
  std::vector<Loop> loops_of(const Loop& border) const {
    std::multimap<std::size_t, DirectedCurve> leaving;
    for (const DirectedCurve& each : border) leaving.emplace(start_of(each), each);
    std::set<std::size_t> taken;
    std::vector<Loop> loops;
    for (DirectedCurve next : border) {
      if (!taken.contains(next.curve)) loops.emplace_back();
      while (taken.insert(next.curve).second) {
        loops.back().push_back(next);
        const PlanePoint back = departure_of({next.curve, !next.forward});
        const auto [first, last] = leaving.equal_range(end_of(next));
        if (first == last) throw_too_close();
        next = std::ranges::min_element(first, last, {}, [&](const auto& way) {
                 return std::fmod(std::arg(back / departure_of(way.second)) + full_turn, full_turn);
               })->second;
      }
    }
    return loops;
  }

  /// Of its polygon and the segments that its arcs add. Positive if it runs anticlockwise.
  double area_of(const Loop& loop) const {
    const PlanePoint origin = outline_.vertices[start_of(loop.front())];
    double twice = 0;
    for (const DirectedCurve& each : loop) {
      const PlanePoint start = outline_.vertices[start_of(each)];
      const PlanePoint end = outline_.vertices[end_of(each)];
      twice += cross(start - origin, end - origin);
      if (const std::optional<std::size_t> index = outline_.curves[each.curve].circle) {
        const OutlineCircle& circle = outline_.circles[*index];
        const double angle = std::arg((end - circle.centre) / (start - circle.centre));
        twice += circle.radius * circle.radius * (angle - std::sin(angle));
      }
    }
    return twice / 2;
  }

  /// For a point that lies between none of its arcs and their chords.
  bool surrounds(const Loop& loop, PlanePoint point) const {
    double angle = 0;
    for (const DirectedCurve& each : loop) {
      angle += std::arg((outline_.vertices[end_of(each)] - point) /
                        (outline_.vertices[start_of(each)] - point));
    }
    return angle > full_turn / 2;
  }

  void add_faces(std::size_t region, const std::vector<Loop>& loops) {
    int phase = 0;
    if (region != host_region) {
      const DrawnCylinder& cylinder = drawing_.cylinders[outline_.circles[region].cylinder];
      phase = outline_.circles[region].is_core ? cylinder.core_phase : cylinder.outer_phase;
    }
    // The smallest first, since a face may lie in the hole of another.
    std::multimap<double, const Loop*> by_area;
    for (const Loop& loop : loops) by_area.emplace(area_of(loop), &loop);
    const auto first_face = std::ssize(outline_.faces);
    for (const auto& [area, loop] : by_area) {
      if (area > 0) outline_.faces.push_back({phase, {*loop}});
    }
    for (const auto& [area, hole] : by_area) {
      if (area > 0) break;
      const PlanePoint within =
          outline_.circles[outline_.curves[hole->front().curve].circle.value()].centre;
      const auto face = std::find_if(
          outline_.faces.begin() + first_face, outline_.faces.end(),
          [&](const OutlineFace& each) { return surrounds(each.loops.front(), within); });
      if (face == outline_.faces.end()) throw_too_close();
      face->loops.push_back(*hole);
    }
  }

  const CellDrawing& drawing_;
  double slack_;
  CellOutline outline_;
  /// For each circle, its copy and its vertices.
  std::vector<const CylinderCopy*> copy_of_;
  std::vector<std::set<std::size_t>> on_circle_;
  /// For each region, the curves that have it on their left.
  std::map<std::size_t, Loop> borders_;
};

}  // namespace

CellOutline outline_of(const CellDrawing& drawing) { return OutlineCutter(drawing).run(); }

}  // namespace cylperm
