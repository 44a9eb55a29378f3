#include "cylperm/numeric/short_hankel.hpp"

#include <algorithm>
#include <span>

namespace cylperm {
namespace {

static_assert(GMP_NUMB_BITS == 64);
__extension__ using DoubleWord = __int128;

constexpr Bits digit_bits = ShortIntegers::digit_bits;
constexpr mp_limb_t digit_mask = (mp_limb_t{1} << digit_bits) - 1;

long digits_to_hold(Bits bits) { return (bits + digit_bits - 1) / digit_bits; }

/// The digit of |source| whose lowest bit has this position, which may be negative.
mp_limb_t digit_at(mpz_srcptr source, long position) {
  const auto limb = [&](long index) {
    return index >= 0 && index < std::abs(source->_mp_size) ? source->_mp_d[index] : 0;
  };
  const long index = position >> 6;
  const long offset = position & 63;
  return (limb(index) >> offset | (limb(index + 1) << 1) << (63 - offset)) & digit_mask;
}

DoubleWord sum_of_digit_products(const std::int64_t* a, const std::int64_t* b, long count) {
  DoubleWord sum = 0;
#pragma GCC unroll 4
  for (long m = 0; m < count; ++m) sum += DoubleWord{a[m]} * b[m];
  return sum;
}

/// Writes |Σ sums_d 2^(59 d)| into zeroed limbs, and returns its sign.
int join_digits(std::span<const DoubleWord> sums, std::span<mp_limb_t> limbs) {
  DoubleWord carry = 0;
  for (const DoubleWord sum : sums) carry = (carry + sum) >> digit_bits;
  const int sign = carry < 0 ? -1 : 1;

  carry = 0;
  for (std::size_t digit = 0; digit < sums.size() || carry != 0; ++digit) {
    if (digit < sums.size()) carry += sign < 0 ? -sums[digit] : sums[digit];
    const mp_limb_t value = static_cast<mp_limb_t>(carry) & digit_mask;
    const std::size_t position = digit * digit_bits;
    limbs[position / 64] |= value << position % 64;
    limbs[position / 64 + 1] |= (value >> 1) >> (63 - position % 64);
    carry >>= digit_bits;
  }
  return sign;
}

}  // namespace

void ShortIntegers::reset(long length, Bits bits) {
  length_ = length;
  digits_ = digits_to_hold(bits);
  has_part_ = {};
  planes_.assign(2 * digits_ * length, 0);
}

void ShortIntegers::set(long index, int part, mpz_srcptr source, long shift) {
  if (mpz_sgn(source) == 0) return;
  has_part_[part] = true;
  for (long digit = 0; digit < digits_; ++digit) {
    const auto size = static_cast<std::int64_t>(digit_at(source, digit * digit_bits - shift));
    planes_[(part * digits_ + digit) * length_ + index] = mpz_sgn(source) * size;
  }
}

// A sum has two products below 2^118 for each column and digit, and must stay below 2^127 with its
// carry.
bool ShortHankelRow::can_hold(long columns, Bits bits) {
  return digits_to_hold(bits) <= ShortIntegers::most_digits && columns * digits_to_hold(bits) < 256;
}

ShortHankelRow::ShortHankelRow(const ShortIntegers& h, const ShortIntegers& v, long n) {
  const long count = std::min(v.length(), h.length() - n);
  const long places = h.digits() + v.digits() - 1;
  for (const int part : {0, 1}) {
    std::array<DoubleWord, 2 * ShortIntegers::most_digits - 1> sums;
    std::fill_n(sums.begin(), places, 0);
    for (const int of_h : {0, 1}) {
      const int of_v = part ^ of_h;
      if (count <= 0 || !h.has_part(of_h) || !v.has_part(of_v)) continue;
      for (long a = 0; a < h.digits(); ++a) {
        for (long b = 0; b < v.digits(); ++b) {
          const DoubleWord sum =
              sum_of_digit_products(h.plane(of_h, a) + n, v.plane(of_v, b), count);
          sums[a + b] += of_h + of_v == 2 ? -sum : sum;
        }
      }
    }
    const int sign = join_digits(std::span(sums).first(places), limbs_[part]);
    mpz_roinit_n(&views_[part], limbs_[part].data(), sign * (places + 2));
  }
}

}  // namespace cylperm
