#include "cylperm/proof/spectrum/mode_digest.hpp"

#include "cylperm/numeric/contract.hpp"
#include "cylperm/numeric/parallel.hpp"

namespace cylperm {
namespace {

ModeDigest::Entry entry_of(const MeasuredMode& mode, const std::vector<OrderRun>& runs) {
  ModeDigest::Entry entry{mode.value, {}, {}, magnitude(mode.residual), mode.tail};
  for (const OrderRun& run : runs) entry.dipole += run.share * mode.vector[run.first];
  for (std::size_t n = 1; n < mode.vector.size() && runs.size() == 1; n += 3) {
    entry.threefold += norm(mode.vector[n]);
  }
  return entry;
}

/// `entry` bounds one of VᵀV - I.
template <class Entry>
Bound skew_of(long count, int threads, Entry entry) {
  const auto squares_of_row = [&](long k) {
    Bound squares;
    for (long j = 0; j <= k; ++j) squares += Bound(2) * pow(entry(j, k), 2);
    return squares;
  };
  Bound squares;
  for (const Bound& row : parallel_map(count, threads, squares_of_row)) squares += row;
  return sqrt(squares);
}

}  // namespace

Bound ModeDigest::perturbation() const {
  Bound residual_squared;
  for (const Entry& entry : entries) {
    if (Bound(1) < magnitude(entry.value)) return Bound::infinity();
    residual_squared += pow(hypot(entry.head, entry.tail), 2);
  }
  if (Bound(0.009) < skew * skew) return Bound::infinity();
  return Bound(2) * sqrt(residual_squared) + Bound(4) * skew;
}

ModeDigest digest_of(const std::vector<MeasuredMode>& modes, const std::vector<OrderRun>& runs,
                     int threads) {
  ModeDigest digest;
  for (const MeasuredMode& mode : modes) digest.entries.push_back(entry_of(mode, runs));
  digest.skew = skew_of(std::ssize(modes), threads, [&](long j, long k) {
    return magnitude(Interval(real_dot(modes[j].vector, modes[k].vector) - (j == k ? 1 : 0)));
  });
  return digest;
}

ModeDigest digest_of(const Interaction& interaction, const std::vector<RoughMode>& modes, Bits bits,
                     int threads) {
  const RowTolerances tolerance =
      interaction.uniform_tolerance(-bits - bit_length(interaction.harmonics()) / 2);
  ModeDigest digest;
  digest.entries = parallel_map(std::ssize(modes), threads, [&](long k) {
    require_fit(std::ssize(modes[k].vector) == interaction.harmonics(), "a mode");
    MeasuredMode mode{modes[k].value, {}, {}, {}};
    for (const Complex<double>& entry : modes[k].vector) {
      mode.vector.push_back({entry.re, entry.im});
    }
    mode.residual = interaction.apply_real(mode.vector, tolerance);
    add_multiple(mode.residual, Interval(-mode.value), mode.vector);
    mode.tail = interaction.tail(mode.vector);
    return entry_of(mode, interaction.runs());
  });
  // A sum of n products errs by less than n · 2^-52 times the lengths, in whatever order it is
  // taken. A length above √2 would put its own entry far beyond what perturbation() accepts.
  const Bound rounding(static_cast<double>(2 * interaction.harmonics() + 2), -51);
  digest.skew = skew_of(std::ssize(modes), threads, [&](long j, long k) {
    return Bound(real_dot(modes[j].vector, modes[k].vector) - (j == k ? 1 : 0)) + rounding;
  });
  return digest;
}

}  // namespace cylperm
