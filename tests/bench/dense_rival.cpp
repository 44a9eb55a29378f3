// The plain way to solve a cell of discs: the whole matrix in doubles, by elimination, unproven.
//
//   dense_rival ORDERS EPS_IN [EPS_SHELL CORE_RATIO] < discs.csv
//
// The discs are rows x,y,radius in the unit square, the materials are real, and the host is 1.

#include <Eigen/Dense>
#include <fmt/format.h>

#include <iostream>
#include <numbers>

#include "cylperm/templates.hpp"

namespace {

using cylperm::Complex;

struct RoughDisc {
  Complex<double> centre;
  double radius = 0;
};

std::vector<RoughDisc> read_discs(std::istream& table) {
  std::string header;
  std::getline(table, header);
  std::vector<RoughDisc> discs;
  char comma = 0;
  for (RoughDisc disc;
       table >> disc.centre.re >> comma >> disc.centre.im >> comma >> disc.radius;) {
    discs.push_back(disc);
  }
  return discs;
}

struct Material {
  double core;
  double shell;
  double core_ratio;

  double alpha(long order) const {
    const double reflected = (core - shell) / (core + shell) * std::pow(core_ratio, 2 * order);
    const double eps = shell * (1 + reflected) / (1 - reflected);
    return (eps - 1) / (eps + 1);
  }
};

/// T, with the unknowns X and Y of each order of each disc side by side.
class DenseOperator {
 public:
  DenseOperator(const std::vector<RoughDisc>& discs, long orders)
      : orders_(orders),
        sums_(cylperm::modular_sums(cell_, std::max(orders, 3L))),
        matrix_(2 * orders * std::ssize(discs), 2 * orders * std::ssize(discs)) {
    for (long j = 0; j < std::ssize(discs); ++j) {
      for (long k = 0; k <= j; ++k) fill_block(j, k, discs[j], discs[k]);
    }
  }

  long index(long disc, long order) const { return 2 * (disc * orders_ + order - 1); }
  Eigen::MatrixXd& matrix() { return matrix_; }

 private:
  /// (a_j + a_k)^p E_p, at the position p - 1.
  cylperm::ComplexVector<double> scaled_sums(const Complex<double>& offset, double reach) const {
    cylperm::ComplexVector<double> scaled(2 * orders_);
    if (abs(offset) == 0) {
      for (long k = 1; k <= orders_; ++k) scaled[2 * k - 1] = std::pow(reach, 2 * k) * sums_[k];
      return scaled;
    }
    const Complex<double> nearest{std::round(offset.re), std::round(offset.im)};
    scaled = cylperm::pole_sums(cell_, sums_, offset - nearest, reach, 2 * orders_);
    scaled[1] += reach * reach * sums_[1];
    return scaled;
  }

  void fill_block(long j, long k, const RoughDisc& first, const RoughDisc& second) {
    const double reach = first.radius + second.radius;
    const auto scaled = scaled_sums(first.centre - second.centre, reach);
    for (long n = 1; n <= orders_; ++n) {
      // (n+m-1)!/(n! m!) sⁿ t^m, from m = 1 on.
      double weight = std::pow(first.radius / reach, n) * second.radius / reach;
      for (long m = 1; m <= orders_; ++m) {
        const Complex<double> w =
            (n % 2 == 1 ? weight : -weight) * std::sqrt(n * m) * scaled[n + m - 1];
        const double mean = n + m == 2 ? std::numbers::pi * first.radius * second.radius : 0;
        const Eigen::Matrix2d block{{mean + w.re, -w.im}, {-w.im, mean - w.re}};
        matrix_.block<2, 2>(index(j, n), index(k, m)) = block;
        matrix_.block<2, 2>(index(k, m), index(j, n)) = block;
        weight *= static_cast<double>(n + m) / static_cast<double>(m + 1) * second.radius / reach;
      }
    }
  }

  long orders_;
  cylperm::ReducedBasis<double> cell_ = cylperm::reduce<double>(cylperm::Lattice::square());
  cylperm::LatticeSums<double> sums_;
  Eigen::MatrixXd matrix_;
};

Eigen::Matrix2d dense_cell_tensor(const std::vector<RoughDisc>& discs, const Material& material,
                                  long orders) {
  DenseOperator coupling(discs, orders);
  Eigen::MatrixXd& matrix = coupling.matrix();
  Eigen::VectorXd alphas(matrix.rows());
  Eigen::MatrixXd sources = Eigen::MatrixXd::Zero(matrix.rows(), 2);
  for (long j = 0; j < std::ssize(discs); ++j) {
    for (long n = 1; n <= orders; ++n) {
      alphas.segment<2>(coupling.index(j, n)).fill(material.alpha(n));
    }
    sources.block<2, 2>(coupling.index(j, 1), 0).diagonal().fill(discs[j].radius);
  }
  // A⁻¹ - T is symmetric, but may be indefinite.
  matrix = -matrix;
  matrix.diagonal() += alphas.cwiseInverse();
  const Eigen::PartialPivLU<Eigen::Ref<Eigen::MatrixXd>> factors(matrix);
  return Eigen::Matrix2d::Identity() +
         2 * std::numbers::pi * sources.transpose() * factors.solve(sources);
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> words(argv + 1, argv + argc);
  const double core = std::stod(words.at(1));
  const Material material = words.size() > 2
                                ? Material{core, std::stod(words[2]), std::stod(words.at(3))}
                                : Material{core, core, 1};
  const Eigen::Matrix2d eps =
      dense_cell_tensor(read_discs(std::cin), material, std::stol(words[0]));
  fmt::print("{} 0\n{} 0\n{} 0\n", eps(0, 0), eps(0, 1), eps(1, 1));
} catch (const std::exception& error) {
  std::cerr << "usage: dense_rival ORDERS EPS_IN [EPS_SHELL CORE_RATIO] < discs.csv: "
            << error.what() << '\n';
  return 2;
}
