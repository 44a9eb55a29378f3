// Rayleigh's method for unlike cylinders, written with Arb's elliptic functions and its dense
// solver. It shares no code with the library, and uses neither its scaling nor its real form.

#include "tests/support/arb_types.hpp"
#include "tests/support/cells.hpp"

namespace cylperm::test {

BOOST_FIXTURE_TEST_SUITE(arb_cell, Precise)

constexpr long arb_bits = 200;

/// An acb with value semantics.
class Ball {
 public:
  Ball(double re = 0, double im = 0) {  // NOLINT(google-explicit-constructor)
    acb_init(&value_);
    acb_set_d_d(&value_, re, im);
  }
  explicit Ball(acb_srcptr z) : Ball() { acb_set(&value_, z); }
  Ball(const Ball& other) : Ball(other.get()) {}
  Ball& operator=(Ball other) {
    acb_swap(&value_, &other.value_);
    return *this;
  }
  ~Ball() { acb_clear(&value_); }

  acb_ptr get() const { return &value_; }

  /// The result of an Arb function that takes the precision last.
  template <class Function, class... Arguments>
  static Ball of(Function function, Arguments... arguments) {
    Ball result;
    function(result.get(), arguments..., arb_bits);
    return result;
  }
  friend Ball operator+(const Ball& a, const Ball& b) { return of(acb_add, a.get(), b.get()); }
  friend Ball operator-(const Ball& a, const Ball& b) { return of(acb_sub, a.get(), b.get()); }
  friend Ball operator*(const Ball& a, const Ball& b) { return of(acb_mul, a.get(), b.get()); }
  friend Ball operator/(const Ball& a, const Ball& b) { return of(acb_div, a.get(), b.get()); }
  Ball power(long n) const { return of(acb_pow_si, get(), n); }
  Ball conjugate() const {
    Ball result;
    acb_conj(result.get(), get());
    return result;
  }
  Box box() const {
    Complex<Real> z;
    arf_get_mpfr(raw(z.re), arb_midref(acb_realref(get())), MPFR_RNDN);
    arf_get_mpfr(raw(z.im), arb_midref(acb_imagref(get())), MPFR_RNDN);
    return enclose(z);
  }

 private:
  mutable acb_struct value_{};
};

/// All inputs are doubles, which both sides take exactly.
struct RivalCylinder {
  std::complex<double> centre;
  double radius;
  std::complex<double> core;
  std::complex<double> shell;
  double core_ratio;
  double resistance;
};

Ball ball_of(std::complex<double> z) { return {z.real(), z.imag()}; }

/// The cylinder answers zⁿ with -α a²ⁿ/conj(z)ⁿ.
Ball rival_alpha(const RivalCylinder& cylinder, const Ball& host, long n) {
  const Ball core = ball_of(cylinder.core);
  const Ball shell = ball_of(cylinder.shell);
  const Ball reflected = (core - shell) / (core + shell) * Ball(cylinder.core_ratio).power(2 * n);
  const Ball resistivity = (1 - reflected) / (1 + reflected) / shell +
                           Ball(cylinder.resistance) * static_cast<double>(n) / cylinder.radius;
  return (1 - host * resistivity) / (1 + host * resistivity);
}

/// Σ (d - P)^-p for p = 0 … count - 1, of which the first two are not used.
std::vector<Ball> rival_sums(const Ball& d, const Ball& tau, const Ball& sigma, long count) {
  std::vector<Ball> sums(count);
  const AcbVector series(count);
  if (acb_is_zero(d.get()) != 0) {
    acb_modular_eisenstein(series[0], tau.get(), count / 2, arb_bits);
    for (long p = 4; p < count; p += 2) sums[p] = Ball(series[p / 2 - 2]);
  } else {
    acb_elliptic_p_jet(series[0], d.get(), tau.get(), count, arb_bits);
    for (long p = 2; p < count; ++p) {
      sums[p] = Ball(series[p - 2]) / static_cast<double>(p % 2 == 0 ? p - 1 : 1 - p);
    }
  }
  sums[2] = sums[2] + sigma;
  return sums;
}

// Near cylinder j, what arrives is Σ D_n (z - c)ⁿ + C_n conj(z - c)ⁿ, each over aⁿ. The unknowns
// are all D, then all C, and the two columns on the right are the mean fields along x and y.
Symmetric<Box> rival_tensor(const std::vector<RivalCylinder>& cylinders, const Ball& tau,
                            const Ball& host, long orders) {
  const Ball density = Ball::of(acb_const_pi) / to_double(tau.box().im);
  const Ball sigma = 2 * Ball::of(acb_elliptic_zeta, Ball(0.5).get(), tau.get()) - density;
  const long half = orders * std::ssize(cylinders);
  const AcbMatrix system(2 * half, 2 * half);
  const AcbMatrix fields(2 * half, 2);
  acb_mat_one(system.get());
  const auto add = [&](long row, long column, const Ball& term) {
    acb_add(system.at(row, column), system.at(row, column), term.get(), arb_bits);
  };
  for (long j = 0; j < std::ssize(cylinders); ++j) {
    const Ball a = cylinders[j].radius;
    for (long k = 0; k < std::ssize(cylinders); ++k) {
      const Ball b = cylinders[k].radius;
      const std::vector<Ball> sums = rival_sums(
          ball_of(cylinders[j].centre) - ball_of(cylinders[k].centre), tau, sigma, 2 * orders + 1);
      for (long m = 1; m <= orders; ++m) {
        const Ball alpha = rival_alpha(cylinders[k], host, m);
        // The Taylor coefficients of (b/(z + d))^m.
        Ball factor = b.power(m);
        for (long n = 1; n <= orders; ++n) {
          factor = factor * a * static_cast<double>(1 - n - m) / static_cast<double>(n);
          const long row = j * orders + n - 1;
          const long column = k * orders + m - 1;
          add(row, half + column, alpha * factor * sums[n + m]);
          add(half + row, column, alpha * factor * sums[n + m].conjugate());
        }
      }
      const Ball mean = 0 - rival_alpha(cylinders[k], host, 1) * density * a * b;
      for (const long part : {0L, half}) add(part + j * orders, part + k * orders, mean);
    }
    for (const long part : {0L, half}) {
      acb_set(fields.at(part + j * orders, 0), (a / 2).get());
      acb_set(fields.at(part + j * orders, 1), (a * Ball(0, part == 0 ? -0.5 : 0.5)).get());
    }
  }
  const AcbMatrix solution(2 * half, 2);
  acb_mat_approx_solve(solution.get(), system.get(), fields.get(), arb_bits);

  return Symmetric<Box>::from([&](int i, int direction) {
    Ball sum = i == direction ? 1 : 0;
    for (long k = 0; k < std::ssize(cylinders); ++k) {
      const Ball d(solution.at(k * orders, direction));
      const Ball c(solution.at(half + k * orders, direction));
      sum = sum + 2 * density * cylinders[k].radius * rival_alpha(cylinders[k], host, 1) *
                      (i == 0 ? d + c : Ball(0, 1) * (d - c));
    }
    return (host * sum).box();
  });
}

BOOST_AUTO_TEST_CASE(unlike_cylinders_agree_to_twenty_five_digits) {
  const std::complex<double> tau{0.3, 1.1};
  const std::vector<RivalCylinder> cylinders{{{0.05, -0.1}, 0.24, {-6, 1}, {2.1, 0}, 0.8, 0},
                                             {{0.62, 0.2}, 0.17, {40, 3}, {40, 3}, 0.5, 0.02},
                                             {{1.2, 0.47}, 0.1, {0.1, 0}, {0.1, 0}, 0.5, 0}};
  UnitCell cell{{1, tau}, {}, "1.5+0.25i"};
  for (const RivalCylinder& each : cylinders) {
    cell.cylinders.push_back({{each.centre, Radius{each.radius}},
                              each.core,
                              Coating{each.shell, each.core_ratio},
                              each.resistance});
  }
  const Tensor ours = effective_tensor(cell, {25});
  const Symmetric<Box> theirs = rival_tensor(cylinders, ball_of(tau), {1.5, 0.25}, 42);
  for (std::size_t entry = 0; entry < 3; ++entry) {
    BOOST_TEST(overlap(enclose(*ours.entries()[entry]), *theirs.entries()[entry]), entry);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cylperm::test
