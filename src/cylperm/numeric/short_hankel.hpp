#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "cylperm/numeric/complex.hpp"
#include "cylperm/numeric/precision.hpp"

// Exact Hankel products of short integers, for which packing them into one long product costs more
// than it saves.
namespace cylperm {

/// Complex integers in digits of 59 bits. Each digit has the sign of its part.
class ShortIntegers {
 public:
  static constexpr Bits digit_bits = 59;
  static constexpr long most_digits = 6;

  /// `length` zeros, with room for parts below 2^bits in size.
  void reset(long length, Bits bits);
  /// Sets a part (0: real, 1: imaginary) to source · 2^shift, rounded toward zero.
  void set(long index, int part, mpz_srcptr source, long shift);

  long length() const { return length_; }
  long digits() const { return digits_; }
  bool has_part(int part) const { return has_part_[part]; }
  /// One digit of one part of all entries.
  const std::int64_t* plane(int part, long digit) const {
    return &planes_[(part * digits_ + digit) * length_];
  }

 private:
  long length_ = 0;
  long digits_ = 0;
  std::array<bool, 2> has_part_{};
  std::vector<std::int64_t> planes_;
};

/// Σ_m h_(n+m) v_m, one row at a time. Entries beyond the end of h count as zero.
class ShortHankelRow {
 public:
  /// Whether the sums of so many products of this size fit its registers.
  static bool can_hold(long columns, Bits bits);

  ShortHankelRow(const ShortIntegers& h, const ShortIntegers& v, long n);
  ShortHankelRow(const ShortHankelRow&) = delete;
  ShortHankelRow& operator=(const ShortHankelRow&) = delete;

  mpz_srcptr part(int which) const { return &views_[which]; }

 private:
  std::array<std::array<mp_limb_t, 2 * ShortIntegers::most_digits + 2>, 2> limbs_{};
  std::array<__mpz_struct, 2> views_{};
};

}  // namespace cylperm
