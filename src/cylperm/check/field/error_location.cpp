#include "cylperm/check/field/error_location.hpp"

#include <fmt/format.h>

#include "cylperm/check/field/surroundings.hpp"
#include "cylperm/check/verdict/row_name.hpp"

namespace cylperm {
namespace {

/// The squares of the error and of the true value, summed over the components.
std::optional<std::pair<double, double>> squares_at(const RowCheck& point, char quantity,
                                                    std::complex<double> origin) {
  std::optional<std::pair<double, double>> squares;
  for (const ValueCheck& value : point.values) {
    if (!value.miss ||
        (quantity == 'u' ? value.name != "u" : !is_one_of(value.name, {"Ex", "Ey"}))) {
      continue;
    }
    auto& [error, truth] = squares ? *squares : squares.emplace();
    error += std::norm(value.miss->error * value.miss->scale);
    truth += std::norm(value.reference.to_complex() - origin);
  }
  return squares;
}

/// The size of u is counted from here, since its constant says nothing.
std::complex<double> mean_potential(const PointSet& set, const std::vector<MeasuredRow>& measured) {
  std::complex<double> sum;
  double count = 0;
  for (const std::size_t index : set.rows) {
    for (const ValueCheck& value : measured[index].check.values) {
      if (value.name != "u") continue;
      sum += value.reference.to_complex();
      ++count;
    }
  }
  return sum / std::max(count, 1.0);
}

std::optional<FieldErrors> errors_of(char quantity, const PointSet& set,
                                     const std::vector<CaseRow>& rows,
                                     const std::vector<MeasuredRow>& measured) {
  constexpr std::size_t fewest_points = 10;
  FieldErrors errors{set.inputs};
  append(errors.group, describing(set.labels));
  ErrorMap& map = errors.map = {fmt::format("Error of {}", quantity), "error / RMS value"};
  const std::complex<double> origin = quantity == 'u' ? mean_potential(set, measured) : 0;
  std::vector<std::size_t> members;
  double weights = 0;
  double truth = 0;
  for (std::size_t member = 0; member < set.rows.size(); ++member) {
    const auto squares = squares_at(measured[set.rows[member]].check, quantity, origin);
    if (!squares) continue;
    members.push_back(member);
    map.spots.push_back(
        {approximate(rows[set.rows[member]].given.number("at")), std::sqrt(squares->first)});
    weights += set.weights[member];
    truth += set.weights[member] * squares->second;
  }
  if (members.size() < fewest_points) return std::nullopt;

  const CellDrawing cell = draw_cell(placed_cell(rows[set.rows[members.front()]].given));
  const auto [lower_left, upper_right] = frame_of(map);
  map.surfaces = surfaces_in(lower_left, upper_right, cell);
  const double spacing =
      std::sqrt(std::min(std::abs(cell.signed_area()), std::norm(upper_right - lower_left) / 2) /
                static_cast<double>(members.size()));
  // Next to a surface, deeper inside, and in the host.
  std::array<double, 3> shares{};
  double near_points = 0;
  for (std::size_t index = 0; index < members.size(); ++index) {
    ErrorMap::Spot& spot = map.spots[index];
    if (truth > 0) spot.error /= std::sqrt(truth / weights);
    const Surroundings location = surroundings_of(spot.at, cell);
    const bool near = location.to_surface < spacing;
    shares.at(near              ? 0
              : location.inside ? 1
                                : 2) += set.weights[members[index]] * spot.error * spot.error;
    near_points += near ? 1 : 0;
  }
  const double total = std::max(shares[0] + shares[1] + shares[2], 1e-300) / 100;
  const auto worst = std::ranges::max_element(map.spots, {}, &ErrorMap::Spot::error);
  errors.location = fmt::format(
      "of the squared error in {}, {:.0f} % lies within {:.1g} of a surface (at {:.0f} % of the "
      "points), {:.0f} % deeper in the cylinders and {:.0f} % in the host; the largest, {:.1e} of "
      "the RMS value, is at {:.4g}{:+.4g}i",
      quantity, shares[0] / total, spacing, 100 * near_points / static_cast<double>(members.size()),
      shares[1] / total, shares[2] / total, worst->error, worst->at.real(), worst->at.imag());
  return errors;
}

}  // namespace

std::optional<FieldErrors> locate_errors(const PointSet& set, const std::vector<CaseRow>& rows,
                                         const std::vector<MeasuredRow>& measured) {
  std::optional<FieldErrors> errors;
  // A cell may be too skew to draw.
  failure_of([&] {
    errors = errors_of('E', set, rows, measured);
    if (!errors) errors = errors_of('u', set, rows, measured);
  });
  return errors;
}

}  // namespace cylperm
