#include "numerics/linear/tall_matrix.hpp"

#include "numerics/simd/vector_math.hpp"

namespace iruka::internal {
namespace {

// So many rows stay in the nearest cache.
constexpr Index rows_at_once = 48;

}  // namespace

TallMatrix::TallMatrix(const Matrix& x)
    : rows_(x.rows()), columns_(x.cols()), x_(x), transposed_(Matrix::Zero(padded(columns_), padded(rows_))) {
  transposed_.topLeftCorner(columns_, rows_) = x.transpose();
}

Vector TallMatrix::times(const Vector& b) const {
  Vector out(rows_);
  vector_math().multiply(x_.data(), b.data(), out.data(), rows_, columns_);
  return out;
}

Vector TallMatrix::transposed_times(const Vector& v) const {
  Vector out(columns_);
  for (Index j = 0; j < columns_; ++j) out[j] = vector_math().dot(x_.col(j).data(), v.data(), rows_);
  return out;
}

Matrix TallMatrix::weighted_square(const Vector& weights) const {
  const Index size = transposed_.rows();
  Matrix sum = Matrix::Zero(size, size);
  const Vector zeros = Vector::Zero(size);
  Matrix weighted(size, rows_at_once);
  for (Index first = 0; first < rows_; first += rows_at_once) {
    const Index count = std::min(rows_at_once, rows_ - first);
    for (Index i = 0; i < count; ++i)
      vector_math().add_scaled(zeros.data(), weights[first + i], &transposed_(0, first + i), &weighted(0, i),
                               size);
    vector_math().add_product(weighted.data(), {&transposed_(0, first), size, 1}, sum.data(), size, count,
                              size);
  }
  return sum.topLeftCorner(columns_, columns_);
}

Vector TallMatrix::quadratic_forms(const Matrix& m) const {
  const Index size = transposed_.rows();
  Matrix whole = Matrix::Zero(size, columns_);
  whole.topRows(columns_) = m;
  Matrix products(size, rows_at_once);
  Vector forms(rows_);
  for (Index first = 0; first < rows_; first += rows_at_once) {
    const Index count = std::min(rows_at_once, rows_ - first);
    products.setZero();
    vector_math().add_product(whole.data(), {&transposed_(0, first), 1, size}, products.data(), size,
                              columns_, padded(count));
    for (Index i = 0; i < count; ++i) forms[first + i] = products.col(i).dot(transposed_.col(first + i));
  }
  return forms;
}

}  // namespace iruka::internal
