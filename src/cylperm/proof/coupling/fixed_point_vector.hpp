#pragma once

#include <utility>
#include <vector>

#include "cylperm/numeric/interval.hpp"
#include "cylperm/numeric/short_hankel.hpp"
#include "cylperm/proof/coupling/tiling.hpp"

namespace cylperm {

/// Whether entry p carries the sign (-1)^p.
enum class Signs { plain, alternating };

/// Boxes prepared for fixed-point arithmetic: one exact point of each, and exponents that bound
/// its parts' sizes and widths. Entries beyond its end count as zero.
class FixedPointVector {
 public:
  FixedPointVector() = default;
  explicit FixedPointVector(const ComplexVector<Interval>& boxes);

  /// For so many entries of the working precision.
  void reserve(long count);
  void push_back(const Box& box);

  long size() const { return std::ssize(sizes_); }
  /// Contains the box that it was made from.
  Box box(long index) const;
  /// Each part of its point, as a double and a power of two.
  Complex<std::pair<double, long>> approximate(long index) const;

  /// Over `span`, every part times 2^(slope · index) is less than 2^result in size.
  long size_exponent(Span span, long slope) const;
  /// The same for every part's width.
  long width_exponent(Span span, long slope) const;
  /// Replacing the boxes by their points moves each real product H_(n+m) v_m by less than twice
  /// 2^result, for every m in `columns`.
  friend long spread_exponent(const FixedPointVector& h, const FixedPointVector& v, long n,
                              Span columns);

  /// The points of `span` times 2^(slope · index - unit), rounded toward zero.
  ComplexVector<Integer> quantise(Span span, long slope, long unit,
                                  Signs signs = Signs::plain) const;
  /// The same for results below 2^bits, without the entries beyond its end.
  void quantise(ShortIntegers& points, Bits bits, Span span, long slope, long unit,
                Signs signs = Signs::plain) const;

 private:
  /// A run of limbs, times 2^exponent.
  struct Part {
    long exponent;
    std::uint32_t first_limb;
    /// With the number's sign.
    std::int32_t limbs;
  };

  void push_part(const Interval& x);
  /// Of a part, 0 for the real one and 1 for the imaginary.
  __mpz_struct mantissa(long index, int part, Signs signs = Signs::plain) const;
  long exponent(long index, int part) const { return parts_[2 * index + part].exponent; }

  std::vector<mp_limb_t> limbs_;
  std::vector<Part> parts_;
  std::vector<long> sizes_;
  std::vector<long> widths_;
};

/// The largest exponents[index] + slope · index over the span.
long tilted_maximum(const std::vector<long>& exponents, Span span, long slope);

/// target = source · 2^shift, rounded toward zero.
void shift_into(Integer& target, mpz_srcptr source, long shift);

}  // namespace cylperm
