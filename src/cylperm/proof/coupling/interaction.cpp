#include "cylperm/proof/coupling/interaction.hpp"

#include "cylperm/numeric/interval_products.hpp"

namespace cylperm {

Interaction::Interaction(Parts parts)
    : model_(parts.model),
      runs_(std::move(parts.runs)),
      fraction_(std::move(parts.fraction)),
      w_(std::move(parts.w)),
      dropped_(std::move(parts.dropped)) {
  const Interval root = sqrt(fraction_);
  for (const OrderRun& run : runs_) dipoles_.emplace_back(run.first, root * run.share);
}

ComplexVector<Interval> Interaction::multiply_by_w(const ComplexVector<Interval>& z,
                                                   const RowTolerances& tolerance) const {
  ComplexVector<Interval> y = w_.multiply(z, tolerance);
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
  return widened(w_.entry(row, column), dropped_[w_.rows().run_of(row)]);
}

ComplexVector<Interval> Interaction::source(long direction) const {
  ComplexVector<Interval> e(size());
  for (const OrderRun& run : runs_) e[2 * run.first + direction].re = run.share;
  return e;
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
