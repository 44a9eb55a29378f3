#include "cylperm/proof/cell_coupling.hpp"

#include <fmt/format.h>

#include <atomic>

#include "cylperm/numeric/parallel.hpp"
#include "cylperm/proof/assemble.hpp"
#include "cylperm/proof/pair_sums.hpp"

namespace cylperm {
namespace {

std::vector<OrderRun> runs_of(const EnclosedLayout& layout, const std::vector<long>& orders) {
  std::vector<OrderRun> runs;
  long first = 0;
  for (const Circle& circle : layout.circles) {
    runs.push_back({first, orders[runs.size()], 1, circle.radius / layout.joint_radius});
    first += runs.back().count;
  }
  return runs;
}

/// H_p from (a_j + a_k)^p E_p.
FixedPointVector hankel_entries(ComplexVector<Interval> scaled, const Interval& reach) {
  Interval factor = 1 / reach;
  for (long p = 2; p < std::ssize(scaled) + 2; ++p) {
    factor *= p - 1;
    factor /= reach;
    scaled[p - 2].re *= factor;
    scaled[p - 2].im *= factor;
  }
  return FixedPointVector(scaled);
}

}  // namespace

long CellDiscretisation::highest_power(const Layout& layout, long j, long k) const {
  return PairBounds(layout, j, k)
      .power_for(accuracy + bit_length(layout.size()), orders[j] + orders[k]);
}

CellCoupling::CellCoupling(const Layout& layout, const CellDiscretisation& size,
                           const Settings& settings)
    : Interaction(runs_of(layout.enclose(), size.orders)), layout_(layout) {
  const long count = layout.size();
  long highest_own = 2;
  for (long j = 0; j < count; ++j) {
    highest_own = std::max(highest_own, size.highest_power(layout, j, j));
  }
  const PairSums sums(layout, highest_own, settings.threads);
  const std::vector<Circle>& circles = sums.layout().circles;
  fraction_ = sums.layout().fraction;

  for (long j = 0; j < count; ++j) {
    Interval power_over_factorial = 1;
    for (long n = 1; n <= size.orders[j]; ++n) {
      power_over_factorial *= circles[j].radius / n;
      weights_.push_back(sqrt(Interval(n)) * power_over_factorial);
    }
  }

  blocks_.resize(count);
  std::atomic<long> done = 0;
  parallel_for(count, settings.threads, [&](long step) {
    // The longest rows first, so that the threads end together.
    const long j = count - 1 - step;
    for (long k = 0; k <= j; ++k) {
      checkpoint();
      blocks_[j].push_back(hankel_entries(sums.scaled(j, k, size.highest_power(layout, j, k)),
                                          circles[j].radius + circles[k].radius));
    }
    settings.report(fmt::format("coupling {} of {} pairs of cylinders", done += j + 1,
                                count * (count + 1) / 2));
  });
}

Bound CellCoupling::dropped(long j, long k) const {
  const long highest = antidiagonals(j, k).size() + 1;
  return highest == runs()[j].count + runs()[k].count
             ? Bound()
             : PairBounds(layout_, j, k).beyond_power(highest);
}

CellCoupling::Operand CellCoupling::operand_of(const ComplexVector<Interval>& z,
                                               const OrderRun& run) const {
  ComplexVector<Interval> scaled(z.begin() + run.first, z.begin() + run.first + run.count);
  const Bound size = magnitude(scaled);
  for (long n = 0; n < run.count; ++n) scaled[n] = weights_[run.first + n] * scaled[n];
  FixedPointVector plain(scaled);
  for (long n = 1; n < run.count; n += 2) scaled[n] = -scaled[n];
  return {std::move(plain), FixedPointVector(scaled), size};
}

// In a transposed block, the sign goes with the column.
void CellCoupling::add_rows(long j, const std::vector<Operand>& operands,
                            const RowTolerances& tolerance, ComplexVector<Interval>& y) const {
  const OrderRun& run = runs()[j];
  RowTolerances scaled_tolerance;
  for (long n = run.first; n < run.first + run.count; ++n) {
    scaled_tolerance.push_back(tolerance[n] - magnitude(weights_[n]).exponent() - 1);
  }
  HankelSum direct(scaled_tolerance, layout_.size());
  HankelSum transposed(scaled_tolerance, layout_.size());
  Bound missing;
  for (long k = 0; k < layout_.size(); ++k) {
    if (operands[k].size.is_zero()) continue;
    (k <= j ? direct : transposed)
        .add(antidiagonals(j, k), k <= j ? operands[k].plain : operands[k].alternating);
    missing += dropped(j, k) * operands[k].size;
  }
  const ComplexVector<Interval> first = direct.result();
  const ComplexVector<Interval> second = transposed.result();
  for (long n = 0; n < run.count; ++n) {
    y.push_back(widened(
        conj(weights_[run.first + n] * (n % 2 == 0 ? second[n] + first[n] : second[n] - first[n])),
        missing));
  }
}

ComplexVector<Interval> CellCoupling::apply_real(const ComplexVector<Interval>& z,
                                                 const RowTolerances& tolerance) const {
  std::vector<Operand> operands;
  Box mean;
  for (const OrderRun& run : runs()) {
    operands.push_back(operand_of(z, run));
    mean += run.share * z[run.first];
  }
  ComplexVector<Interval> y;
  y.reserve(harmonics());
  for (long j = 0; j < layout_.size(); ++j) add_rows(j, operands, tolerance, y);
  for (const OrderRun& run : runs()) y[run.first] += Interval(fraction_ * run.share) * mean;
  return y;
}

ComplexVector<Interval> CellCoupling::apply(const ComplexVector<Interval>& x,
                                            const RowTolerances& tolerance) const {
  return apply_to_parts(x,
                        [&](const ComplexVector<Interval>& z) { return apply_real(z, tolerance); });
}

Box CellCoupling::entry(long row, long column) const {
  if (row < column) std::swap(row, column);
  const auto cylinder_of = [&](long harmonic) {
    return std::ranges::upper_bound(runs(), harmonic, {}, &OrderRun::first) - runs().begin() - 1;
  };
  const long j = cylinder_of(row);
  const long k = cylinder_of(column);
  const long n = row - runs()[j].first;
  const long antidiagonal = n + column - runs()[k].first;
  if (antidiagonal >= antidiagonals(j, k).size()) return widened(Box(), dropped(j, k));
  return Interval(weights_[row] * weights_[column] * (n % 2 == 0 ? 1 : -1)) *
         antidiagonals(j, k).box(antidiagonal);
}

std::vector<Bound> CellCoupling::tails(const ComplexVector<Interval>& x,
                                       PairBounds::Norm norm) const {
  const std::vector<Bound> sizes = sizes_of(x);
  std::vector<Bound> totals(layout_.size());
  for (long j = 0; j < layout_.size(); ++j) {
    checkpoint();
    for (long k = 0; k < layout_.size(); ++k) {
      totals[j] += PairBounds(layout_, j, k)
                       .tail(runs()[j].count,
                             std::span(sizes).subspan(runs()[k].first, runs()[k].count), norm);
    }
  }
  return totals;
}

Bound CellCoupling::tail(const ComplexVector<Interval>& x) const {
  Bound squares;
  for (const Bound& each : tails(x, PairBounds::Norm::euclidean)) squares += each * each;
  return sqrt(squares);
}

Bound CellCoupling::weighted_tail(const ComplexVector<Interval>& x) const {
  Bound total;
  for (const Bound& each : tails(x, PairBounds::Norm::weighted)) total += each;
  return total;
}

}  // namespace cylperm
