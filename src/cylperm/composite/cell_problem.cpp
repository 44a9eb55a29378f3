#include "cylperm/composite/cell_problem.hpp"

#include <fmt/format.h>

#include <numbers>

#include "cylperm/composite/conditioning.hpp"
#include "cylperm/composite/cylinder_layers.hpp"
#include "cylperm/composite/problem.hpp"
#include "cylperm/proof/response_norm.hpp"
#include "cylperm/search/forecast.hpp"
#include "cylperm/search/propose_inverse.hpp"

namespace cylperm {

Layout layout_of(const UnitCell& cell) {
  const PrecisionScope scope(128);
  return {cell.lattice, cell.placements()};
}

CellProblem::CellProblem(UnitCell cell, Settings settings)
    : cell_(std::move(cell)), settings_(std::move(settings)), layout_(layout_of(cell_)) {
  const PrecisionScope scope(128);
  find_ranges(0.05);
  if (layout_.size() > 0) response_norm_ = find_response_norm();
}

std::vector<Layers> CellProblem::layers() const {
  const Cell<Interval> cell = enclose_cell(cell_.lattice);
  std::vector<Layers> all;
  for (long j = 0; j < layout_.size(); ++j) {
    const auto enclosed = [&] {
      return enclose_layers(cylinder(j), cell_.eps_ex,
                            layout_.enclose_circle(cell, j).radius * cell.ell);
    };
    all.push_back(cell_.cylinders.size() > 1 ? with_context(layout_.name_of(j), enclosed)
                                             : enclosed());
  }
  return all;
}

Response CellProblem::response(const Interaction& interaction) const {
  const std::vector<Layers> all = layers();
  if (all.size() == 1 && all.front().is_uniform()) return all.front().alpha({1, 1});
  ComplexVector<Interval> alphas;
  for (std::size_t j = 0; j < all.size(); ++j) {
    const OrderRun& run = interaction.runs()[j];
    for (long index = 0; index < run.count; ++index) {
      alphas.push_back(index > 0 && all[j].is_uniform()
                           ? alphas.back()
                           : all[j].alpha({run.order(index), run.order(index)}));
    }
  }
  return Response(std::move(alphas));
}

void CellProblem::find_ranges(double fineness) {
  ranges_.clear();
  for (const Layers& each : layers()) ranges_.emplace_back(each, fineness, layout_.size() == 1);
}

std::optional<Bound> CellProblem::norm_by_spectrum() const {
  const std::optional<Composite> composite = as_composite(cell_);
  if (!composite) return std::nullopt;
  const Problem problem(*composite, Model::exact, settings_);
  return problem.contrast() * problem.inverse_norm();
}

Bound CellProblem::find_response_norm() {
  if (const std::optional<Bound> norm = norm_by_spectrum()) return *norm;
  const auto at_once = [&] {
    return std::min(norm_by_series(largest_alpha(ranges_), layout_.closeness()),
                    norm_by_half_plane(ranges_, layout_.closeness()));
  };
  Bound norm = norm_by_series(largest_alpha(ranges_), layout_.closeness());
  if (!(norm < Bound(1e3))) norm = at_once();
  if (!(norm < tolerable_inverse_norm) && layout_.size() <= 16) {
    find_ranges(2e-3);
    norm = at_once();
  }
  if (norm < tolerable_inverse_norm) return norm;

  for (long j = 0; j < layout_.size(); ++j) {
    if (ranges_[j].largest_above(0).is_finite()) continue;
    throw Unreachable(
        fmt::format("{} on its own resonates at some order, or cannot be told from that, as when "
                    "its surface has the permittivity -eps_ex; add some loss",
                    layout_.name_of(j)));
  }
  if (norm.is_finite()) return norm;
  if (layout_.has_contact()) refuse_contact();
  return norm_by_inversion();
}

void CellProblem::refuse_contact() const {
  const Layers first = layers().front();
  if (layout_.size() == 1 && !first.shell && exactly_zero(first.solid.denominator) &&
      exactly_zero(first.resistance) && !exactly_zero(first.host)) {
    throw Unreachable(
        "the tensor is infinite: perfect conductors that touch carry current without a field");
  }
  throw Unreachable(
      "no bound is known for these cylinders where they touch. One is known if each conducts, and "
      "not perfectly, at high orders, or has "
      "loss; not for holes, perfect conductors, lossless metals, or an interface with a resistance "
      "or a conductance");
}

// Keeps more orders until what lies beyond them is too weak to undo the block's inverse.
Bound CellProblem::norm_by_inversion() const {
  const long stride = layout_.size() == 1 ? 2 : 1;
  const auto suffices = [&](const Bound& block_inverse, long order) {
    return norm_by_block(Bound(2) * block_inverse, order, ranges_, layout_.closeness()).is_finite();
  };
  Bound block_inverse(30);
  for (long kept = 1; 2 * kept * layout_.size() <= limits::inverted_block; ++kept) {
    if (!suffices(block_inverse, kept * stride)) continue;
    settings_.report(fmt::format("bounding the resonances with {} orders", kept));
    const auto block = discretise(layout_, {std::vector(layout_.size(), kept), 64, 128}, settings_);
    block_inverse =
        block_inverse_norm(*block, response(*block), propose_inverse, settings_.threads);
    if (!block_inverse.is_finite()) {
      throw Unreachable(
          "these materials lie on a resonance of the cell, or within about 1e-10 of one; add some "
          "loss, or move off it");
    }
    if (const Bound norm =
            norm_by_block(block_inverse, kept * stride, ranges_, layout_.closeness());
        norm.is_finite()) {
      return norm;
    }
  }
  throw Unreachable(
      fmt::format("these materials lie among the cell's resonances, and bounding those passes the "
                  "limit of {} unknowns; add loss to every cylinder, or widen the gaps",
                  limits::inverted_block));
}

CellPlan CellProblem::plan(Bits residual_bits, Bits accuracy) const {
  // A strong answer of one low order does not reach far.
  Bound contrast = largest_alpha(ranges_, 8);
  if (largest_alpha(ranges_) <= Bound(1)) contrast = largest_alpha(ranges_);
  double angle = std::numbers::pi / 2;
  for (const ResponseRange& range : ranges_) {
    const Complex<double> alpha = to_double(range.pieces().back().alpha);
    if (abs(alpha) > 1 - 1e-9) {
      angle = std::min(angle, std::atan2(std::abs(alpha.im), std::abs(alpha.re)));
    }
  }
  const Bound last_contrast = largest_alpha(ranges_, 1L << 51);
  if (last_contrast <= Bound(1)) contrast = std::min(contrast, Bound(1));
  // The bound on the tail is some bits above the tail itself, and grows with the number of
  // neighbours.
  CellDiscretisation size{
      forecast_orders(layout_, residual_bits + (layout_.size() == 1 ? 4 : 6), contrast, angle),
      accuracy, 0};
  size.precision = accuracy + 2 * bit_length(size.truncation()) + 4;
  if (layout_.size() > 1) {
    // ℘ is summed in a form that cancels close to its poles.
    Bound nearness(1);
    for (long j = 0; j < layout_.size(); ++j) {
      for (long k = 0; k < j; ++k) nearness = std::max(nearness, layout_.separation(j, k).nearness);
    }
    size.precision += 12 + bit_length(layout_.size()) + nearness.exponent();
  }
  return {std::move(size), residual_bits};
}

CellPlan CellProblem::plan_tensor(Bits goal) const {
  const Bits amplification = std::max(response_norm_.exponent(), 0L);
  return plan((goal + amplification) / 2 + 3, goal + 2 * amplification);
}

CellPlan CellProblem::plan_field(Bits goal) const {
  const Bits amplification =
      std::max(response_norm_.exponent(), 0L) + std::max(largest_alpha(ranges_).exponent(), 0L);
  // The bound on a surface exceeds the residual by about the reciprocal of the gap.
  const Bits surface =
      layout_.has_contact() ? 8 : reciprocal_bound(1 - layout_.closeness()).exponent();
  const Bits residual_bits = goal + amplification + surface + bit_length(layout_.size()) + 6;
  // ζ is summed in a form that cancels close to its poles.
  Bits smallness = 0;
  for (long j = 0; j < layout_.size(); ++j) {
    smallness = std::max(smallness, -layout_.radius(j).exponent());
  }
  CellPlan field = plan(residual_bits, residual_bits + amplification + 8);
  field.size.precision += 8 + smallness;
  return field;
}

}  // namespace cylperm
