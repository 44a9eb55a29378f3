#include "cylperm/search/krylov.hpp"

#include <Eigen/Eigenvalues>
#include <boost/multiprecision/eigen.hpp>

#include <numeric>
#include <random>

#include "cylperm/numeric/checkpoint.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/search/fast_operator.hpp"

namespace cylperm {
namespace {

template <class T>
auto product_of(const Interaction& interaction) {
  if constexpr (std::same_as<T, double>) {
    return in_doubles(interaction, 1).apply_real;
  } else {
    return [&interaction](const ComplexVector<Real>& z) {
      return midpoint(
          interaction.apply_real(enclose(z), interaction.uniform_tolerance(-working_bits<Real>())));
    };
  }
}

/// From the columns of T's projection, whose rows beyond them belong to the frontier.
template <class T>
RitzPairs<T> pairs_of(const std::vector<std::vector<T>>& columns, long rows) {
  using Matrix = Eigen::Matrix<T, Eigen::Dynamic, Eigen::Dynamic>;
  using std::abs;
  const long size = std::ssize(columns);
  Matrix projection = Matrix::Zero(rows, size);
  for (long j = 0; j < size; ++j) {
    for (long i = j; i < std::ssize(columns[j]); ++i) projection(i, j) = columns[j][i];
  }
  const Eigen::SelfAdjointEigenSolver<Matrix> solver(projection.topRows(size));
  std::vector<long> order(size);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(),
                           [&](long k) { return abs(solver.eigenvalues()(k)); });

  RitzPairs<T> pairs;
  for (const long k : order) {
    const auto vector = solver.eigenvectors().col(k);
    pairs.values.push_back(solver.eigenvalues()(k));
    pairs.coordinates.emplace_back(vector.data(), vector.data() + size);
    std::vector<T>& spill = pairs.spill.emplace_back();
    for (long i = size; i < rows; ++i) spill.push_back(projection.row(i).dot(vector));
  }
  return pairs;
}

}  // namespace

RitzPairs<Real> symmetric_eigenpairs(const std::vector<std::vector<Real>>& matrix) {
  return pairs_of(matrix, std::ssize(matrix));
}

template <class T>
KrylovSpace<T>::KrylovSpace(const Interaction& interaction, KrylovStart start)
    : truncation_(interaction.harmonics()),
      runs_(interaction.runs()),
      apply_(product_of<T>(interaction)) {
  for (const int direction : {0, 1}) {
    if (start == KrylovStart::generic) {
      widen();
      continue;
    }
    ComplexVector<T> vector(truncation_);
    for (const OrderRun& run : runs_) {
      (direction == 0 ? vector[run.first].re : vector[run.first].im) = from_enclosure<T>(run.share);
    }
    absorb(std::move(vector));
  }
}

template <class T>
void KrylovSpace<T>::widen() {
  const auto draw = [&] { return from_integer<T>(static_cast<long>(engine_() % 2001) - 1000); };
  ComplexVector<T> vector;
  for (const OrderRun& run : runs_) {
    for (long n = 0; n < run.count; ++n) {
      vector.push_back(Complex<T>{draw(), draw()} / from_integer<T>(1000 * (n + 1)));
    }
  }
  if (std::ssize(basis_) < 2 * truncation_) absorb(std::move(vector));
}

template <class T>
std::vector<T> KrylovSpace<T>::absorb(ComplexVector<T> vector) {
  std::vector<T> coordinates(basis_.size());
  const auto project_out = [&](long first) {
    for (long index = std::max(first, 0L); index < std::ssize(basis_); ++index) {
      const T overlap = real_dot(basis_[index], vector);
      add_multiple(vector, T(-overlap), basis_[index]);
      coordinates[index] += overlap;
    }
  };
  // In exact arithmetic only the last two blocks overlap; the full pass removes rounding.
  project_out(2 * dimension() - std::ssize(basis_));
  project_out(0);

  using std::sqrt;
  const T length = sqrt(real_dot(vector, vector));
  if (Bound::power_of_two(8 - working_bits<T>()) < magnitude(length)) {
    for (Complex<T>& entry : vector) entry = entry / length;
    basis_.push_back(std::move(vector));
    coordinates.push_back(length);
  }
  return coordinates;
}

template <class T>
void KrylovSpace<T>::grow(long wanted) {
  while (dimension() < std::min(wanted, std::ssize(basis_))) {
    checkpoint();
    columns_.push_back(absorb(apply_(basis_[dimension()])));
  }
}

template <class T>
RitzPairs<T> KrylovSpace<T>::ritz_pairs() const {
  return pairs_of(columns_, std::ssize(basis_));
}

template <class T>
ComplexVector<T> KrylovSpace<T>::vector_of(const RitzPairs<T>& pairs, long k) const {
  ComplexVector<T> vector(truncation_);
  for (long j = 0; j < dimension(); ++j) add_multiple(vector, pairs.coordinates[k][j], basis_[j]);
  return vector;
}

template <class T>
std::vector<Mode> KrylovSpace<T>::modes(const RitzPairs<T>& pairs, long count, int threads) const {
  return parallel_map(count, threads, [&](long k) {
    Mode mode{pairs.values[k], {}};
    for (const Complex<T>& entry : vector_of(pairs, k)) mode.vector.push_back({entry.re, entry.im});
    return mode;
  });
}

template class KrylovSpace<double>;
template class KrylovSpace<Real>;

}  // namespace cylperm
