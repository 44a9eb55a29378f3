#include "cylperm/search/gmres.hpp"

#include <cmath>

namespace cylperm {
namespace {

using Scalar = Complex<double>;
using Column = ComplexVector<double>;

Scalar inner_product(const Column& a, const Column& b) {
  Scalar sum;
  for (std::size_t n = 0; n < a.size(); ++n) sum += conj(a[n]) * b[n];
  return sum;
}

void add_scaled(Column& y, const Scalar& factor, const Column& x) {
  for (std::size_t n = 0; n < x.size(); ++n) y[n] += factor * x[n];
}

/// Returns the length that it had.
double normalise(Column& vector) {
  const double length = std::sqrt(inner_product(vector, vector).re);
  for (Scalar& entry : vector) entry = length > 0 ? entry / length : entry;
  return length;
}

struct Rotation {
  Scalar cosine;
  double sine;

  void apply(Scalar& upper, Scalar& lower) const {
    const Scalar turned = conj(cosine) * upper + sine * lower;
    lower = cosine * lower - sine * upper;
    upper = turned;
  }
};

}  // namespace

IterativeSolution<double> solve_gmres(const FastProduct& apply, const Column& b, double target,
                                      long most_steps) {
  std::vector<Column> basis{b};
  Column right_side{{normalise(basis[0]), 0}};
  std::vector<Column> triangle;
  std::vector<Rotation> rotations;
  while (std::ssize(triangle) < most_steps && abs(right_side.back()) > target) {
    Column image = apply(basis.back());
    Column column(basis.size());
    // The second pass removes what rounding left of the first.
    for (int pass = 0; pass < 2; ++pass) {
      for (std::size_t i = 0; i < basis.size(); ++i) {
        const Scalar overlap = inner_product(basis[i], image);
        add_scaled(image, -overlap, basis[i]);
        column[i] += overlap;
      }
    }
    const double length = normalise(image);
    for (std::size_t i = 0; i < rotations.size(); ++i) rotations[i].apply(column[i], column[i + 1]);
    const double pivot = std::hypot(abs(column.back()), length);
    if (!(pivot > 0) || !std::isfinite(pivot)) break;

    rotations.push_back({column.back() / pivot, length / pivot});
    column.back() = {pivot, 0};
    right_side.emplace_back();
    rotations.back().apply(right_side[triangle.size()], right_side.back());
    triangle.push_back(std::move(column));
    basis.push_back(std::move(image));
  }

  IterativeSolution<double> solution{Column(b.size()), magnitude(right_side.back())};
  for (long k = std::ssize(triangle) - 1; k >= 0; --k) {
    const Scalar coordinate = right_side[k] / triangle[k][k];
    for (long i = 0; i < k; ++i) right_side[i] -= coordinate * triangle[k][i];
    add_scaled(solution.x, coordinate, basis[k]);
  }
  return solution;
}

}  // namespace cylperm
