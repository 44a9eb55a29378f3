#include "cylperm/numeric/convolution.hpp"

#include <array>

#include "cylperm/numeric/interval.hpp"

namespace cylperm {
namespace {

using IntegerPart = Integer Complex<Integer>::*;

/// Σ c_j B^j for B = 2^(limbs in a slot), where c_j is one part of the j-th entry.
template <class Iterator>
Integer pack(Iterator entry, Iterator end, IntegerPart part, long slot) {
  const long length = (end - entry) * slot;
  std::array<Integer, 2> by_sign;
  std::array<mp_limb_t*, 2> limbs{};
  for (const int negative : {0, 1}) {
    limbs[negative] = mpz_limbs_write(raw(by_sign[negative]), length);
    std::fill_n(limbs[negative], length, 0);
  }
  for (long offset = 0; entry != end; ++entry, offset += slot) {
    mpz_srcptr c = raw((*entry).*part);
    std::copy_n(mpz_limbs_read(c), mpz_size(c), limbs[mpz_sgn(c) < 0 ? 1 : 0] + offset);
  }
  for (Integer& half : by_sign) mpz_limbs_finish(raw(half), length);
  by_sign[0] -= by_sign[1];
  return std::move(by_sign[0]);
}

/// Reads c_first, c_(first+1), … from Σ c_j B^j, given that every |c_j| < B/4.
void unpack(const Integer& packed, long first, long slot, IntegerPart part,
            ComplexVector<Integer>& entries) {
  const mp_limb_t* limbs = mpz_limbs_read(raw(packed));
  const auto length = static_cast<long>(mpz_size(raw(packed)));
  const auto slot_bits = static_cast<std::size_t>(slot * GMP_NUMB_BITS);
  const Integer base = Integer(1) << slot_bits;

  long offset = first * slot;
  for (Complex<Integer>& entry : entries) {
    if (offset > length) break;
    __mpz_struct digit;
    mpz_roinit_n(&digit, limbs + offset, std::min(slot, length - offset));
    // If the slots below add up to a negative number they borrowed 1, and their top bit is set.
    const mp_limb_t borrowed = offset > 0 ? limbs[offset - 1] >> (GMP_NUMB_BITS - 1) : 0;
    Integer& c = entry.*part;
    mpz_add_ui(raw(c), &digit, borrowed);
    if (mpz_sizeinbase(raw(c), 2) >= slot_bits) c -= base;
    if (packed < 0) mpz_neg(raw(c), raw(c));
    offset += slot;
  }
}

Complex<Integer> multiply(const Complex<Integer>& a, const Complex<Integer>& b) {
  // Symmetric lattices and real materials leave whole parts zero, and GMP skips those products.
  if (a.re == 0 || a.im == 0 || b.re == 0 || b.im == 0) return a * b;
  Complex<Integer> product{a.re * b.re, (a.re + a.im) * (b.re + b.im)};
  const Integer imaginary = a.im * b.im;
  product.im -= product.re;
  product.im -= imaginary;
  product.re -= imaginary;
  return product;
}

/// The coefficients first … first + count - 1 of h times v, where `v` runs in either direction.
template <class Range>
ComplexVector<Integer> coefficients_of_product(const ComplexVector<Integer>& h, const Range& v,
                                               Bits bits, long first, long count) {
  // A part of a coefficient is below 2 · v.size() · 2^(2 bits), which must be at most B/4.
  const Bits slot_bits = 2 * bits + bit_length(std::ssize(v)) + 3;
  const long slot = (slot_bits + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS;
  constexpr IntegerPart re = &Complex<Integer>::re;
  constexpr IntegerPart im = &Complex<Integer>::im;

  const auto pack_both = [&](auto begin, auto end) {
    return Complex<Integer>{pack(begin, end, re, slot), pack(begin, end, im, slot)};
  };
  const Complex<Integer> product =
      multiply(pack_both(h.begin(), h.end()), pack_both(v.begin(), v.end()));
  ComplexVector<Integer> y(count);
  unpack(product.re, first, slot, re, y);
  unpack(product.im, first, slot, im, y);
  return y;
}

/// A vector, last entry first.
struct Reversed {
  const ComplexVector<Integer>& entries;

  auto begin() const { return entries.rbegin(); }
  auto end() const { return entries.rend(); }
  std::size_t size() const { return entries.size(); }
};

}  // namespace

ComplexVector<Integer> exact_hankel_product(const ComplexVector<Integer>& h,
                                            const ComplexVector<Integer>& v, Bits bits) {
  return coefficients_of_product(h, Reversed{v}, bits, std::ssize(v) - 1,
                                 std::ssize(h) - std::ssize(v) + 1);
}

ComplexVector<Integer> exact_convolution(const ComplexVector<Integer>& a,
                                         const ComplexVector<Integer>& b, Bits bits) {
  return coefficients_of_product(a, b, bits, 0, std::ssize(a) + std::ssize(b) - 1);
}

}  // namespace cylperm
