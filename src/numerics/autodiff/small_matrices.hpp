// Matrix algebra for a model that is a template on its scalar type. It is plain and slow.
#pragma once

#include "numerics/autodiff/dual.hpp"

namespace iruka::internal {

template <class T>
using MatrixOf = Eigen::Matrix<T, Eigen::Dynamic, Eigen::Dynamic>;

// a' * b. Either may hold plain numbers.
template <class T, class A, class B>
MatrixOf<T> cross_product(const A& a, const B& b) {
  MatrixOf<T> result(a.cols(), b.cols());
  for (Index i = 0; i < a.cols(); ++i) {
    for (Index j = 0; j < b.cols(); ++j) {
      result(i, j) = 0;
      for (Index k = 0; k < a.rows(); ++k) result(i, j) += a(k, i) * b(k, j);
    }
  }
  return result;
}

template <class T>
struct Inverted {
  MatrixOf<T> inverse;
  T log_determinant;
};

// Of a positive definite matrix, by Gauss-Jordan elimination.
template <class T>
Inverted<T> inverted(MatrixOf<T> m) {
  T log_determinant = 0;
  for (Index k = 0; k < m.rows(); ++k) {
    const T pivot = std::exchange(m(k, k), T(1));
    log_determinant += log(pivot);
    for (Index j = 0; j < m.cols(); ++j) m(k, j) /= pivot;
    for (Index i = 0; i < m.rows(); ++i) {
      if (i == k) continue;
      const T factor = std::exchange(m(i, k), T(0));
      for (Index j = 0; j < m.cols(); ++j) m(i, j) -= factor * m(k, j);
    }
  }
  return {m, log_determinant};
}

}  // namespace iruka::internal
