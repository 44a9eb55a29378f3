#include "cylperm/proof/tensor/dipole_sums.hpp"

#include <optional>

#include "cylperm/numeric/checkpoint.hpp"
#include "cylperm/numeric/disc.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/proof/spectrum/modes.hpp"

namespace cylperm {
namespace {

/// The share of one thread.
struct PartialSums {
  std::vector<ComplexVector<Interval>> heads;
  Bound error;
};

}  // namespace

// With s = |w|⁴, the squares add up to s^N ((2N+1) - (2N-1)s)/(1 - s)².
Bound dipole_tail(const Box& w, long orders) {
  const Interval square = norm(w);
  return pow(magnitude(square), orders) * sqrt(Bound(static_cast<double>(2 * orders + 2))) *
         reciprocal_bound(1 - square * square);
}

DipoleSums::DipoleSums(const std::vector<Dipole>& dipoles, long orders, Bits bits, int threads)
    : orders_(orders) {
  const std::size_t vectors = dipoles.front().weights.size();
  const Bound negligible = Bound::power_of_two(-bits - bit_length(std::ssize(dipoles)));
  std::vector<std::optional<Lasting>> lasting(dipoles.size());
  constexpr long shares = 7;
  const auto sum_share = [&](long share) {
    PartialSums sums{std::vector(vectors, ComplexVector<Interval>(orders)), {}};
    for (std::size_t j = share; j < dipoles.size(); j += shares) {
      checkpoint();
      const Dipole& dipole = dipoles[j];
      const Bound size = magnitude(dipole.weights);
      const Box square = dipole.node * dipole.node;
      const Disc step(square);
      Disc power(Box{1, 0});
      long terms = orders;
      for (long fewer = orders / 2; fewer > 1 && !dipole.in_full; fewer /= 2) {
        if (size * dipole_tail(dipole.node, terms - fewer) < negligible) terms -= fewer;
      }
      for (long n = 0; n < terms; ++n, power = multiply(power, step, working_bits<Interval>())) {
        const Box term = power.box();
        for (std::size_t v = 0; v < vectors; ++v) {
          if (!exactly_zero(dipole.weights[v])) sums.heads[v][n] += dipole.weights[v] * term;
        }
      }
      if (const Bound rest = size * dipole_tail(dipole.node, terms);
          rest < negligible || terms < orders) {
        sums.error += rest;
      } else {
        lasting[j] = {square, power.box(), dipole.weights};
      }
    }
    return sums;
  };

  heads_.assign(vectors, ComplexVector<Interval>(orders));
  for (const PartialSums& sums : parallel_map(shares, threads, sum_share)) {
    for (std::size_t v = 0; v < vectors; ++v) add_to_head(static_cast<long>(v), sums.heads[v]);
    error_ += sums.error;
  }
  for (ComplexVector<Interval>& head : heads_) {
    for (long n = 0; n < orders; ++n) head[n] = Interval(sqrt(Interval(2 * n + 1))) * head[n];
  }
  for (std::optional<Lasting>& each : lasting) {
    if (each) lasting_.push_back(std::move(*each));
  }
}

void DipoleSums::add_to_head(long vector, const ComplexVector<Interval>& more) {
  for (long n = 0; n < orders_; ++n) heads_[vector][n] += more[n];
}

// Beyond N odd orders, the inner product of k_v and k_w is s^N ((2N+1) - (2N-1)s)/(1 - s)² with s =
// (conj(v) w)².
std::vector<std::vector<Interval>> DipoleSums::products_with(long first, int threads) const {
  const long vectors = std::ssize(heads_);
  const auto tails = parallel_map(std::ssize(lasting_), threads, [&](long i) {
    ComplexVector<Interval> sums(vectors - first);
    const Box square = conj(lasting_[i].square);
    for (const Lasting& other : lasting_) {
      const Box rest = 1 - square * other.square;
      const Box reciprocal = inverse(rest);
      const Box kernel =
          other.power * reciprocal * (Interval(2 * orders_ - 1) + Interval(2) * reciprocal);
      for (long v = first; v < vectors; ++v) sums[v - first] += kernel * other.weights[v];
    }
    return sums;
  });

  std::vector<std::vector<Interval>> products;
  for (long v = first; v < vectors; ++v) {
    std::vector<Interval>& row = products.emplace_back();
    for (long u = 0; u < vectors; ++u) {
      row.push_back(real_dot(heads_[u], heads_[v]));
      for (std::size_t i = 0; i < lasting_.size(); ++i) {
        row.back() += (conj(lasting_[i].weights[u] * lasting_[i].power) * tails[i][v - first]).re;
      }
    }
  }
  return products;
}

}  // namespace cylperm
