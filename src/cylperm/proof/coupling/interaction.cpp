#include "cylperm/proof/coupling/interaction.hpp"

#include "cylperm/numeric/contract.hpp"
#include "cylperm/numeric/interval_products.hpp"

namespace cylperm {
namespace {

void add_detour(ComplexVector<Interval>& y, const Detour& detour, const ComplexVector<Interval>& z,
                const RowTolerances& tolerance) {
  // The enclosure of a product is about this many bits wider than its operand.
  constexpr Bits widening = 14;
  ComplexVector<Interval> gathered;
  RowTolerances last;
  for (const long harmonic : detour.harmonics) {
    gathered.push_back(z[harmonic]);
    last.push_back(tolerance[harmonic]);
  }
  const auto finer = [&, finest = std::ranges::min(last)](Bits bits) {
    return RowTolerances(detour.across.rows().size(), finest - bits);
  };
  const ComplexVector<Interval> image = detour.down.multiply(
      detour.across.multiply(detour.up.multiply(gathered, finer(2 * widening)), finer(widening)),
      last);
  for (std::size_t index = 0; index < image.size(); ++index) {
    y[detour.harmonics[index]] += image[index];
  }
}

}  // namespace

Interaction::Interaction(Parts parts)
    : model_(parts.model),
      runs_(std::move(parts.runs)),
      fraction_(std::move(parts.fraction)),
      w_(std::move(parts.w)),
      detour_(std::move(parts.detour)),
      dropped_(std::move(parts.dropped)) {
  const Interval root = sqrt(fraction_);
  for (const OrderRun& run : runs_) dipoles_.emplace_back(run.first, root * run.share);
}

ComplexVector<Interval> Interaction::multiply_by_w(const ComplexVector<Interval>& z,
                                                   const RowTolerances& tolerance) const {
  ComplexVector<Interval> y = w_.multiply(z, tolerance);
  if (detour_) add_detour(y, *detour_, z, tolerance);
  if (std::ranges::all_of(dropped_, &Bound::is_zero)) return y;
  const Bound size = magnitude(z);
  for (std::size_t j = 0; j < runs_.size(); ++j) {
    for (long n = runs_[j].first; n < runs_[j].first + runs_[j].count; ++n) {
      y[n] = widened(y[n], dropped_[j] * size);
    }
  }
  return y;
}

ComplexVector<Interval> Interaction::apply_real(const ComplexVector<Interval>& z,
                                                const RowTolerances& tolerance) const {
  return t_from_w(multiply_by_w(z, tolerance), z, dipoles_);
}

ComplexVector<Interval> Interaction::apply(const ComplexVector<Interval>& x,
                                           const RowTolerances& tolerance) const {
  if (model_ == Model::paper) return multiply_by_w(x, tolerance);
  return apply_to_parts(x,
                        [&](const ComplexVector<Interval>& z) { return apply_real(z, tolerance); });
}

Box Interaction::entry(long row, long column) const {
  require_fit(!detour_, "an operator with groups");
  return widened(w_.entry(row, column), dropped_[w_.rows().run_of(row)]);
}

ComplexVector<Interval> Interaction::source(long direction) const {
  ComplexVector<Interval> e(size());
  for (const OrderRun& run : runs_) e[2 * run.first + direction].re = run.share;
  return e;
}

ComplexVector<Interval> Interaction::source(const std::array<Box, 2>& mean_field) const {
  ComplexVector<Interval> b(size());
  for (const OrderRun& run : runs_) {
    for (const long direction : {0, 1}) {
      b[2 * run.first + direction] = run.share * mean_field[direction];
    }
  }
  return b;
}

Box Interaction::dipole(const ComplexVector<Interval>& x, long direction) const {
  Box sum;
  for (const OrderRun& run : runs_) sum += run.share * x[2 * run.first + direction];
  return sum;
}

std::vector<Bound> Interaction::sizes_of(const ComplexVector<Interval>& x) const {
  std::vector<Bound> sizes;
  sizes.reserve(harmonics());
  for (long n = 0; n < harmonics(); ++n) {
    sizes.push_back(std::ssize(x) == harmonics()
                        ? magnitude(x[n])
                        : hypot(magnitude(x[2 * n]), magnitude(x[2 * n + 1])));
  }
  return sizes;
}

Bound Response::largest() const {
  Bound largest;
  for (const Box& alpha : alphas_) largest = std::max(largest, magnitude(alpha));
  return largest;
}

ComplexVector<Interval> Response::operator*(ComplexVector<Interval> x) const {
  Multiplier multiplier;
  for (long index = 0; index < std::ssize(x); ++index) {
    if (!exactly_zero(x[index])) multiplier.scale(x[index], (*this)[index / 2]);
  }
  return x;
}

}  // namespace cylperm
