// What a careful user would write with Arb: Eisenstein series and a dense solve, unproven, with
// ten guard digits and both cores. The lattice has the periods 1 and 0.3+1.1i; the radius is 0.4.
//
//   arb_rival sums DIGITS MAX_K          prints S_2 … S_MAX_K
//   arb_rival tensor DIGITS TRUNCATION   reads "re im re im" of ε_in and ε_ex a line, and prints
//                                        ε_xx, ε_xy and ε_yy for each

#include <array>
#include <cstdio>
#include <iostream>
#include <string>
#include <thread>
#include <vector>

#include "tests/support/arb_types.hpp"

namespace {

using cylperm::test::AcbMatrix;
using cylperm::test::AcbVector;
using Materials = std::array<std::string, 4>;

class Rival {
 public:
  explicit Rival(long digits) : digits_(digits), bits_((digits + 10) * 3322 / 1000) {
    read(tau_[0], "0.3", "1.1");
  }

  std::string sums(long max_k) const {
    const AcbVector values(max_k - 1);
    acb_modular_eisenstein(values[0], tau_[0], max_k - 1, bits_);
    std::string text;
    for (long index = 0; index < max_k - 1; ++index) text += line(values[index]);
    return text;
  }

  /// The matrix is set up once, and solved for each material.
  std::vector<std::string> tensors(long truncation, const std::vector<Materials>& materials) const {
    const AcbVector fraction(1);
    acb_const_pi(fraction[0], bits_);
    acb_mul_ui(fraction[0], fraction[0], 16, bits_);
    acb_div_ui(fraction[0], fraction[0], 110, bits_);
    const AcbMatrix t(2 * truncation, 2 * truncation);
    set_coupling(t, truncation, fraction[0]);

    std::vector<std::string> texts(materials.size());
    const auto work = [&](std::size_t first) {
      for (std::size_t index = first; index < materials.size(); index += 2) {
        texts[index] = solve(t, fraction[0], materials[index]);
      }
    };
    if (materials.size() == 1) flint_set_num_threads(2);
    std::thread other(work, 1);
    work(0);
    other.join();
    return texts;
  }

 private:
  void read(acb_ptr z, const std::string& re, const std::string& im) const {
    arb_set_str(acb_realref(z), re.c_str(), bits_);
    arb_set_str(acb_imagref(z), im.c_str(), bits_);
  }

  std::string line(acb_ptr z) const {
    acb_get_mid(z, z);
    std::string text;
    for (arb_ptr part : {acb_realref(z), acb_imagref(z)}) {
      char* digits = arb_get_str(part, digits_ + 2, ARB_STR_NO_RADIUS);
      text.append(digits).push_back(part == acb_realref(z) ? ' ' : '\n');
      flint_free(digits);
    }
    return text;
  }

  /// σ = 2ζ(1/2) - π/Im τ first, then S_2, S_3, ….
  void set_sums(const AcbVector& sums, long count) const {
    const AcbVector term(1);
    acb_set_d(term[0], 0.5);
    acb_elliptic_zeta(sums[0], term[0], tau_[0], bits_);
    acb_mul_2exp_si(sums[0], sums[0], 1);
    acb_const_pi(term[0], bits_);
    acb_div_arb(term[0], term[0], acb_imagref(tau_[0]), bits_);
    acb_sub(sums[0], sums[0], term[0], bits_);
    acb_modular_eisenstein(sums[1], tau_[0], count - 1, bits_);
  }

  void set_coupling(const AcbMatrix& t, long size, acb_srcptr fraction) const {
    const AcbVector antidiagonals(2 * size);
    set_sums(antidiagonals, 2 * size - 1);
    const AcbVector weights(size);
    const AcbVector scratch(2);
    for (long k = 0; k < 2 * size - 1; ++k) {
      arb_fac_ui(acb_realref(scratch[0]), 2 * k + 1, bits_);
      acb_mul(antidiagonals[k], antidiagonals[k], scratch[0], bits_);
      if (k >= size) continue;
      read(weights[k], "0.4", "0");
      acb_pow_ui(weights[k], weights[k], 2 * k + 1, bits_);
      acb_div(weights[k], weights[k], scratch[0], bits_);
      arb_sqrt_ui(acb_realref(scratch[0]), 2 * k + 1, bits_);
      acb_mul(weights[k], weights[k], scratch[0], bits_);
    }
    acb_ptr w = scratch[1];
    for (long n = 0; n < size; ++n) {
      for (long m = 0; m < size; ++m) {
        acb_mul(w, weights[n], weights[m], bits_);
        acb_mul(w, w, antidiagonals[n + m], bits_);
        arb_set(acb_realref(t.at(n, m)), acb_realref(w));
        arb_neg(acb_realref(t.at(size + n, size + m)), acb_realref(w));
        arb_neg(acb_realref(t.at(n, size + m)), acb_imagref(w));
        arb_neg(acb_realref(t.at(size + n, m)), acb_imagref(w));
      }
    }
    for (const long dipole : {0L, size}) {
      acb_add(t.at(dipole, dipole), t.at(dipole, dipole), fraction, bits_);
    }
  }

  std::string solve(const AcbMatrix& t, acb_srcptr fraction, const Materials& materials) const {
    const long size = acb_mat_nrows(t.get());
    const AcbVector numbers(4);
    const auto [eps_in, eps_ex, inverse_alpha, entry] =
        std::array{numbers[0], numbers[1], numbers[2], numbers[3]};
    read(eps_in, materials[0], materials[1]);
    read(eps_ex, materials[2], materials[3]);
    acb_add(inverse_alpha, eps_in, eps_ex, bits_);
    acb_sub(entry, eps_in, eps_ex, bits_);
    acb_div(inverse_alpha, inverse_alpha, entry, bits_);

    const AcbMatrix k(size, size);
    acb_mat_neg(k.get(), t.get());
    for (long n = 0; n < size; ++n) acb_add(k.at(n, n), k.at(n, n), inverse_alpha, bits_);
    const AcbMatrix sources(size, 2);
    const AcbMatrix x(size, 2);
    acb_one(sources.at(0, 0));
    acb_one(sources.at(size / 2, 1));
    acb_mat_approx_solve(x.get(), k.get(), sources.get(), bits_);

    std::string text;
    for (const auto& [i, j] : {std::pair{0, 0}, {0, 1}, {1, 1}}) {
      acb_mul(entry, x.at(i * size / 2, j), fraction, bits_);
      acb_mul_2exp_si(entry, entry, 1);
      acb_add_ui(entry, entry, i == j ? 1 : 0, bits_);
      acb_mul(entry, entry, eps_ex, bits_);
      text += line(entry);
    }
    return text;
  }

  long digits_;
  long bits_;
  AcbVector tau_{1};
};

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> words(argv, argv + argc);
  if (words.size() != 4) {
    std::fputs("usage: arb_rival sums DIGITS MAX_K | arb_rival tensor DIGITS TRUNCATION\n", stderr);
    return 2;
  }
  const Rival rival(std::stol(words[2]));
  if (words[1] == "sums") {
    flint_set_num_threads(2);
    std::cout << rival.sums(std::stol(words[3]));
    return 0;
  }
  std::vector<Materials> materials;
  for (Materials pair; std::cin >> pair[0] >> pair[1] >> pair[2] >> pair[3];) {
    materials.push_back(pair);
  }
  for (const std::string& text : rival.tensors(std::stol(words[3]), materials)) std::cout << text;
}
