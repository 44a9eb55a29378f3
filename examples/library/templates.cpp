// One plain algorithm in three real types, each beside the proven result.

#include <cylperm/templates.hpp>

#include <iostream>

namespace {

using namespace cylperm;
using Float = mp::mpfr_float_100;

template <class T>
void compare(const char* type, const Composite& composite, long truncation, const Float& proven) {
  const Symmetric<Complex<T>> eps = dense_tensor<T>(composite, truncation);
  const Float error = abs(Float(eps.xx.re) - proven);
  std::cout << type << " agrees to " << floor(-log10(error)) << " digits\n";
}

}  // namespace

int main() {
  // Any kind of number is an input, with its exact value.
  const Composite composite{Lattice::oblique(), Fraction{mp::mpq_rational(1, 3)},
                            std::complex(10.0, -0.5), 2};
  const Tensor proven = effective_tensor(composite, {.digits = 90});
  const Float eps_xx = to_number<Float>(proven.xx).re;

  compare<double>("double", composite, 10, eps_xx);
  compare<mp::mpfr_float_50>("mpfr_float_50", composite, 30, eps_xx);
  const PrecisionScope scope(bits_for_digits(80));
  compare<Real>("Real", composite, 45, eps_xx);

  // With intervals, the same template for Ewald's sum gives enclosures.
  const LatticeSums<Interval> sums = ewald_sums(reduce<Interval>(composite.lattice), 2);
  const Box s2 = to_interval(lattice_constants(composite.lattice, 2).sum(2));
  std::cout << "S2 by Ewald's sum lies " << (contains(s2, sums[2]) ? "within" : "outside")
            << " the proven interval\n";
}
