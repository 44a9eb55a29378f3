#pragma once

#include <mpfr.h>

#include <utility>

namespace cylperm::detail {

/// An MPFR number that every copy and assignment reproduces exactly, precision and all. Boost would
/// round a copied Real to the precision in force.
class VerbatimFloat {
 public:
  /// Zero.
  explicit VerbatimFloat(mpfr_prec_t bits) {
    mpfr_init2(&number_, bits);
    mpfr_set_zero(&number_, 1);
  }
  VerbatimFloat(const VerbatimFloat& other) {
    mpfr_init2(&number_, mpfr_get_prec(other.get()));
    mpfr_set(&number_, other.get(), MPFR_RNDN);
  }
  VerbatimFloat(VerbatimFloat&& other) noexcept
      : number_(other.number_), owner_(std::exchange(other.owner_, false)) {}
  VerbatimFloat& operator=(VerbatimFloat other) noexcept {
    std::swap(number_, other.number_);
    std::swap(owner_, other.owner_);
    return *this;
  }
  ~VerbatimFloat() {
    if (owner_) mpfr_clear(&number_);
  }

  mpfr_ptr get() { return &number_; }
  mpfr_srcptr get() const { return &number_; }

 private:
  __mpfr_struct number_{};
  bool owner_ = true;
};

}  // namespace cylperm::detail
