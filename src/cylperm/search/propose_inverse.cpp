#include "cylperm/search/propose_inverse.hpp"

#include <Eigen/LU>

namespace cylperm {

// Reading the rows as columns inverts the transpose, and writing them back undoes that.
SquareMatrix propose_inverse(const SquareMatrix& matrix) {
  const long size = matrix.size;
  SquareMatrix result{size, matrix.re, matrix.im};
  Eigen::Map<Eigen::MatrixXd> re(result.re.data(), size, size);
  Eigen::Map<Eigen::MatrixXd> im(result.im.data(), size, size);
  if (im.isZero(0)) {
    re = Eigen::PartialPivLU<Eigen::MatrixXd>(Eigen::MatrixXd(re)).inverse();
    return result;
  }
  Eigen::MatrixXcd whole(size, size);
  whole.real() = re;
  whole.imag() = im;
  whole = Eigen::PartialPivLU<Eigen::MatrixXcd>(whole).inverse();
  re = whole.real();
  im = whole.imag();
  return result;
}

}  // namespace cylperm
