#include "cylperm/search/krylov.hpp"

#include <Eigen/Eigenvalues>
#include <boost/multiprecision/eigen.hpp>

#include <numeric>
#include <random>

#include "cylperm/numeric/parallel.hpp"
#include "cylperm/search/fast_coupling.hpp"

namespace cylperm {
namespace {

template <class T>
auto product_of(const Coupling& coupling) {
  if constexpr (std::same_as<T, double>) {
    return [fast = FastCoupling(coupling)](const ComplexVector<double>& z) {
      return fast.apply_real(z);
    };
  } else {
    return [&coupling](const ComplexVector<Real>& z) {
      return midpoint(
          coupling.apply_real(enclose(z), coupling.uniform_tolerance(-working_bits<Real>())));
    };
  }
}

}  // namespace

template <class T>
KrylovSpace<T>::KrylovSpace(const Coupling& coupling, KrylovStart start)
    : truncation_(coupling.truncation()), apply_(product_of<T>(coupling)) {
  // The standard fixes this engine's output, and a fixed seed keeps results repeatable.
  std::minstd_rand engine;  // NOLINT(cert-msc32-c, cert-msc51-cpp)
  const auto draw = [&] { return from_integer<T>(static_cast<long>(engine() % 2001) - 1000); };
  for (const int direction : {0, 1}) {
    ComplexVector<T> vector(coupling.truncation());
    if (start == KrylovStart::dipoles) {
      vector[0] = {T(1 - direction), T(direction)};
    } else {
      for (long n = 0; n < coupling.truncation(); ++n) {
        vector[n] = Complex<T>{draw(), draw()} / from_integer<T>(n + 1);
      }
    }
    absorb(std::move(vector));
  }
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
  // In exact arithmetic only the last four vectors overlap; the full pass removes rounding.
  project_out(std::ssize(basis_) - 4);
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
    columns_.push_back(absorb(apply_(basis_[dimension()])));
  }
}

template <class T>
RitzPairs<T> KrylovSpace<T>::ritz_pairs() const {
  using Matrix = Eigen::Matrix<T, Eigen::Dynamic, Eigen::Dynamic>;
  using std::abs;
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

  RitzPairs<T> pairs;
  for (const long k : order) {
    const auto vector = solver.eigenvectors().col(k);
    pairs.values.push_back(solver.eigenvalues()(k));
    pairs.coordinates.emplace_back(vector.data(), vector.data() + size);
    std::vector<T>& spill = pairs.spill.emplace_back();
    for (long i = size; i < std::ssize(basis_); ++i) spill.push_back(projection.row(i).dot(vector));
  }
  return pairs;
}

template <class T>
std::vector<Mode> KrylovSpace<T>::modes(const RitzPairs<T>& pairs, long count, int threads) const {
  return parallel_map(count, threads, [&](long k) {
    ComplexVector<T> vector(truncation_);
    for (long j = 0; j < dimension(); ++j) add_multiple(vector, pairs.coordinates[k][j], basis_[j]);
    Mode mode{pairs.values[k], {}};
    for (const Complex<T>& entry : vector) mode.vector.push_back({entry.re, entry.im});
    return mode;
  });
}

template class KrylovSpace<double>;
template class KrylovSpace<Real>;

}  // namespace cylperm
