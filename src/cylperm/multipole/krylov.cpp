#include "cylperm/multipole/krylov.hpp"

#include <Eigen/Eigenvalues>
#include <boost/multiprecision/eigen.hpp>

#include <numeric>
#include <random>

#include "cylperm/numeric/parallel.hpp"

namespace cylperm {

KrylovSpace::KrylovSpace(const Coupling& coupling, Start start) : coupling_(coupling) {
  // The standard fixes this engine's output, and a fixed seed keeps results repeatable.
  std::minstd_rand engine;  // NOLINT(cert-msc32-c, cert-msc51-cpp)
  const auto draw = [&] { return Real(static_cast<long>(engine() % 2001) - 1000); };
  for (const int direction : {0, 1}) {
    ComplexVector<Real> vector(coupling.truncation());
    if (start == Start::dipoles) {
      vector[0] = {1 - direction, direction};
    } else {
      for (long n = 0; n < coupling.truncation(); ++n) {
        vector[n] = Complex<Real>{draw(), draw()} / Real(n + 1);
      }
    }
    absorb(std::move(vector));
  }
}

std::vector<Real> KrylovSpace::absorb(ComplexVector<Real> vector) {
  std::vector<Real> coordinates(basis_.size());
  const auto project_out = [&](long first) {
    for (long index = std::max(first, 0L); index < std::ssize(basis_); ++index) {
      const Real overlap = real_dot(basis_[index], vector);
      add_multiple(vector, Real(-overlap), basis_[index]);
      coordinates[index] += overlap;
    }
  };
  // In exact arithmetic only the last four vectors overlap; the full pass removes rounding.
  project_out(std::ssize(basis_) - 4);
  project_out(0);

  const Real length = sqrt(real_dot(vector, vector));
  if (Bound::power_of_two(8 - working_bits<Real>()) < magnitude(length)) {
    for (Complex<Real>& entry : vector) entry = entry / length;
    basis_.push_back(std::move(vector));
    coordinates.push_back(length);
  }
  return coordinates;
}

void KrylovSpace::grow(long wanted) {
  const RowTolerances tolerance = coupling_.uniform_tolerance(-working_bits<Real>());
  while (dimension() < std::min(wanted, std::ssize(basis_))) {
    columns_.push_back(
        absorb(midpoint(coupling_.apply_real(enclose(basis_[dimension()]), tolerance))));
  }
}

RitzPairs KrylovSpace::ritz_pairs() const {
  using Matrix = Eigen::Matrix<Real, Eigen::Dynamic, Eigen::Dynamic>;
  const long size = dimension();
  Matrix projection = Matrix::Zero(std::ssize(basis_), size);
  for (long j = 0; j < size; ++j) {
    for (long i = j; i < std::ssize(columns_[j]); ++i) projection(i, j) = columns_[j][i];
  }
  const Eigen::SelfAdjointEigenSolver<Matrix> solver(projection.topRows(size));

  std::vector<long> order(size);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(),
                           [&](long k) { return abs(solver.eigenvalues()(k)); });

  RitzPairs pairs;
  for (const long k : order) {
    const auto vector = solver.eigenvectors().col(k);
    pairs.values.push_back(solver.eigenvalues()(k));
    pairs.coordinates.emplace_back(vector.data(), vector.data() + size);
    std::vector<Real>& spill = pairs.spill.emplace_back();
    for (long i = size; i < std::ssize(basis_); ++i) spill.push_back(projection.row(i).dot(vector));
  }
  return pairs;
}

std::vector<Mode> KrylovSpace::modes(const RitzPairs& pairs, long count, int threads) const {
  return parallel_map(count, threads, [&](long k) {
    Mode mode{pairs.values[k], ComplexVector<Real>(coupling_.truncation())};
    for (long j = 0; j < dimension(); ++j)
      add_multiple(mode.vector, pairs.coordinates[k][j], basis_[j]);
    return mode;
  });
}

}  // namespace cylperm
