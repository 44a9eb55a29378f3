#pragma once

// Before Arb's headers, which then declare their conversions to MPFR.
#include <mpfr.h>

#if __has_include(<flint/acb_mat.h>)
#include <flint/acb_elliptic.h>
#include <flint/acb_mat.h>
#include <flint/acb_modular.h>
#else
#include <acb_elliptic.h>
#include <acb_mat.h>
#include <acb_modular.h>
#endif

// Owners of Arb's C objects. Arb serves the tests and the benchmark; the product never links it.
namespace cylperm::test {

class AcbVector {
 public:
  explicit AcbVector(long size) : size_(size), entries_(_acb_vec_init(size)) {}
  ~AcbVector() { _acb_vec_clear(entries_, size_); }
  AcbVector(const AcbVector&) = delete;
  AcbVector& operator=(const AcbVector&) = delete;

  acb_ptr operator[](long index) const { return entries_ + index; }

 private:
  long size_;
  acb_ptr entries_;
};

class AcbMatrix {
 public:
  AcbMatrix(long rows, long columns) { acb_mat_init(&matrix_, rows, columns); }
  ~AcbMatrix() { acb_mat_clear(&matrix_); }
  AcbMatrix(const AcbMatrix&) = delete;
  AcbMatrix& operator=(const AcbMatrix&) = delete;

  acb_mat_struct* get() const { return &matrix_; }
  acb_ptr at(long row, long column) const { return acb_mat_entry(&matrix_, row, column); }

 private:
  mutable acb_mat_struct matrix_{};
};

}  // namespace cylperm::test
