#include "cylperm/proof/gaps/dipole_line.hpp"

#include "cylperm/numeric/checkpoint.hpp"
#include "cylperm/numeric/disc.hpp"
#include "cylperm/numeric/interval_products.hpp"

namespace cylperm {
namespace {

/// Bounds Σ n t^(n-1) over n > order, which is t^order (order/(1 - t) + 1/(1 - t)²).
Bound series_beyond(const Interval& t, long order) {
  const Bound reciprocal = reciprocal_bound(1 - t);
  if (!reciprocal.is_finite()) return reciprocal;
  return pow(magnitude(t), order) * reciprocal * (Bound(static_cast<double>(order)) + reciprocal);
}

/// The weights times ρ^order.
std::vector<ComplexVector<Interval>> weights_at(const DipoleLine& line, long order) {
  Multiplier multiplier;
  std::vector<ComplexVector<Interval>> weights = line.weights;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    const Interval factor = whole_power(line.nodes[i], order);
    for (Box& weight : weights[i]) multiplier.scale(weight, factor);
  }
  return weights;
}

/// Σ n t^(n-K-1) over the n above an order K, for t = turn · product and without temporaries. With
/// r = 1/(1 - t) it is Kr + r², or with a further factor n, K²r + (2K - 1)r² + 2r³.
class TailKernel {
 public:
  TailKernel(const Box& turn, long order, Moment moment = Moment::plain)
      : turn_(turn), is_real_(exactly_zero(turn.im)), order_(order), moment_(moment) {}

  const Box& operator()(const Interval& a, const Interval& b) {
    set_product(scratch_, a, b);
    set_product(reciprocal_.re, scratch_, turn_.re);
    mpfi_ui_sub(raw(reciprocal_.re), 1, raw(reciprocal_.re));
    if (is_real_) {
      mpfi_inv(raw(reciprocal_.re), raw(reciprocal_.re));
    } else {
      set_product(reciprocal_.im, scratch_, turn_.im);
      mpfi_sqr(raw(scratch_), raw(reciprocal_.im));
      multiplier_.add(scratch_, reciprocal_.re, reciprocal_.re);
      mpfi_inv(raw(scratch_), raw(scratch_));
      multiplier_.scale(reciprocal_, scratch_);
    }
    mpfi_add_si(raw(value_.re), raw(reciprocal_.re), order_);
    mpfi_set(raw(value_.im), raw(reciprocal_.im));
    if (moment_ == Moment::times_order) {
      value_ += value_;
      mpfi_sub_si(raw(value_.re), raw(value_.re), 1);
      multiplier_.scale(value_, reciprocal_);
      mpfi_add_si(raw(value_.re), raw(value_.re), order_ * order_);
    }
    multiplier_.scale(value_, reciprocal_);
    return value_;
  }

 private:
  const Box& turn_;
  bool is_real_;
  long order_;
  Moment moment_;
  Multiplier multiplier_;
  Interval scratch_;
  Box reciprocal_;
  Box value_;
};

/// For each complex vector, the Euclidean norm above `order`.
std::vector<Bound> euclidean_norms(const DipoleLine& line, long vectors, long order) {
  const std::vector<ComplexVector<Interval>> weights = weights_at(line, order);
  const Box one{1, 0};
  TailKernel kernel(one, order);
  Multiplier multiplier;
  std::vector<Interval> squares(vectors / 2);
  for (std::size_t i = 0; i < line.nodes.size(); ++i) {
    checkpoint();
    // The kernel is symmetric, so the nodes before this one count twice.
    ComplexVector<Interval> sums(vectors);
    for (std::size_t l = 0; l <= i; ++l) {
      if (l == i) {
        for (Box& sum : sums) sum += sum;
      }
      const Interval& value = kernel(line.nodes[i], line.nodes[l]).re;
      for (long v = 0; v < vectors; ++v) multiplier.add(sums[v], value, weights[l][v]);
    }
    for (long v = 0; v < vectors; ++v) {
      multiplier.add(squares[v / 2], weights[i][v].re, sums[v].re);
      multiplier.add(squares[v / 2], weights[i][v].im, sums[v].im);
    }
  }
  std::vector<Bound> norms;
  norms.reserve(squares.size());
  for (const Interval& square : squares) norms.push_back(sqrt(magnitude(square)));
  return norms;
}

}  // namespace

SequenceNorms dipole_norms(const Interval& node, long order) {
  return {sqrt(series_beyond(node * node, order)), series_beyond(abs(node), order)};
}

DipoleLine DipoleLine::scaled_by(const Box& alpha) const {
  DipoleLine line{direction, nodes, {}};
  for (const ComplexVector<Interval>& of_node : weights) {
    ComplexVector<Interval>& scaled = line.weights.emplace_back();
    for (std::size_t v = 0; v < of_node.size(); v += 2) {
      scaled.push_back(alpha.re * of_node[v] - alpha.im * of_node[v + 1]);
      scaled.push_back(alpha.im * of_node[v] + alpha.re * of_node[v + 1]);
    }
  }
  return line;
}

SequenceNorms DipoleLine::rough_norms(long order) const {
  SequenceNorms total;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    total = total + magnitude(weights[i]) * dipole_norms(nodes[i], order);
  }
  return total;
}

SequenceNorms DipoleLine::prune(long order, const Bound& negligible) {
  DipoleLine kept{direction, {}, {}};
  SequenceNorms removed;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const SequenceNorms own = magnitude(weights[i]) * dipole_norms(nodes[i], order);
    if (own.euclidean < negligible) {
      removed = removed + own;
      continue;
    }
    kept.nodes.push_back(std::move(nodes[i]));
    kept.weights.push_back(std::move(weights[i]));
  }
  *this = std::move(kept);
  return removed;
}

std::vector<ComplexVector<Interval>> DipoleLine::written_out(long vectors, long count, long stride,
                                                             const Bound& negligible) const {
  constexpr long check_every = 16;
  std::vector<ComplexVector<Interval>> sums(vectors, ComplexVector<Interval>(count));
  std::vector<Bound> left_out(count);
  Multiplier multiplier;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    checkpoint();
    const Bound size = magnitude(weights[i]);
    const Interval step = whole_power(nodes[i], stride);
    Interval power = 1;
    for (long index = 0; index < count; ++index, multiplier.scale(power, step)) {
      // No later term is larger, as ρ < 1.
      if (index % check_every == 0 && size * magnitude(power) < negligible) {
        left_out[index] += size * magnitude(power);
        break;
      }
      for (long v = 0; v < vectors; ++v) multiplier.add(sums[v][index], power, weights[i][v]);
    }
  }

  const Bits bits = working_bits<Interval>();
  const Disc step = detail::power_by_squaring(Disc(direction), stride, bits);
  Disc turn(direction);
  Bound error;
  for (long index = 0; index < count; ++index, turn = multiply(turn, step, bits)) {
    error += left_out[index];
    const Box factor = Interval(sqrt(Interval(1 + stride * index))) * turn.box();
    for (long v = 0; v < vectors; ++v) {
      // Real materials leave a vector zero, and it stays so.
      const bool is_zero = std::ranges::all_of(
          weights,
          [&](const ComplexVector<Interval>& of_node) { return exactly_zero(of_node[v]); });
      if (is_zero) continue;
      sums[v][index] = widened(sums[v][index], error);
      multiplier.scale(sums[v][index], factor);
    }
  }
  return sums;
}

ComplexVector<Interval> DipoleLine::at_order(long vectors, long order) const {
  const Box factor =
      Interval(sqrt(Interval(order))) *
      detail::power_by_squaring(Disc(direction), order, working_bits<Interval>()).box();
  ComplexVector<Interval> sums(vectors);
  for (const ComplexVector<Interval>& of_node : weights_at(*this, order - 1)) {
    for (long v = 0; v < vectors; ++v) sums[v] += factor * of_node[v];
  }
  return sums;
}

// With any t above all nodes, Σ sqrt(n) |v_n| ≤ ‖v_n/t^(n-1)‖/(1 - t²) by Cauchy and Schwarz.
std::vector<SequenceNorms> DipoleLine::norms(long vectors, long order, bool weighted) const {
  std::vector<SequenceNorms> result(vectors / 2);
  if (nodes.empty()) return result;
  const std::vector<Bound> plain = euclidean_norms(*this, vectors, order);
  for (std::size_t v = 0; v < plain.size(); ++v) result[v] = {plain[v], Bound::infinity()};
  if (!weighted) return result;

  Interval last = nodes.front();
  for (const Interval& node : nodes) last = maximum(last, node);
  const Interval t = enclose(midpoint(Interval(1 - (1 - last) / 16)));
  DipoleLine stretched = *this;
  for (Interval& node : stretched.nodes) node /= t;
  if (!stretched.rough_norms(order).euclidean.is_finite()) return result;
  const std::vector<Bound> wider = euclidean_norms(stretched, vectors, order);
  for (std::size_t v = 0; v < wider.size(); ++v) {
    result[v].weighted = wider[v] * reciprocal_bound(1 - t * t);
  }
  return result;
}

// Σ n (ρρ′)^(n-1) turnⁿ over n > order is turn^(order+1) (ρρ′)^order times the kernel.
Pairings tail_pairings(const DipoleLine& left, const DipoleLine& right, const Box& turn,
                       long vectors, long order, Moment moment) {
  const std::vector<ComplexVector<Interval>> left_weights = weights_at(left, order);
  const std::vector<ComplexVector<Interval>> right_weights = weights_at(right, order);
  TailKernel kernel(turn, order, moment);
  Multiplier multiplier;
  Pairings totals(vectors, ComplexVector<Interval>(vectors));
  for (std::size_t i = 0; i < left.nodes.size(); ++i) {
    checkpoint();
    ComplexVector<Interval> sums(vectors);
    for (std::size_t l = 0; l < right.nodes.size(); ++l) {
      const Box& value = kernel(left.nodes[i], right.nodes[l]);
      for (long b = 0; b < vectors; ++b) {
        if (!exactly_zero(right_weights[l][b])) multiplier.add(sums[b], value, right_weights[l][b]);
      }
    }
    for (long a = 0; a < vectors; ++a) {
      const Box weight = conj(left_weights[i][a]);
      for (long b = 0; b < vectors; ++b) multiplier.add(totals[a][b], weight, sums[b]);
    }
  }
  const Box phase =
      detail::power_by_squaring(Disc(turn), order + 1, working_bits<Interval>()).box();
  for (ComplexVector<Interval>& row : totals) {
    for (Box& total : row) multiplier.scale(total, phase);
  }
  return totals;
}

Box complex_pairing(const Pairings& pairings, long i, long j, Interval Box::*part) {
  return {pairings[2 * i][2 * j].*part - pairings[2 * i + 1][2 * j + 1].*part,
          pairings[2 * i][2 * j + 1].*part + pairings[2 * i + 1][2 * j].*part};
}

}  // namespace cylperm
