#include "numerics/linear/small_cholesky.hpp"

#include <type_traits>

#include "numerics/simd/vector_math.hpp"

namespace iruka::internal {
namespace {

constexpr Index largest_unrolled = 8;
constexpr Index smallest_in_vectors = 48;

// Calls `work` with the size as a compile-time constant if it is small, so that its loops unroll. The
// arithmetic is the same either way.
template <Index Fixed = 2, typename Work>
auto with_size(Index size, const Work& work) {
  if constexpr (Fixed > largest_unrolled) {
    return work(size);
  } else {
    return size == Fixed ? work(std::integral_constant<Index, Fixed>()) : with_size<Fixed + 1>(size, work);
  }
}

// Column j starts at m + j * stride. Here and below the size is copied to a plain integer, since GCC will not
// unroll a loop whose test converts one.
template <typename Size>
bool factor_columns(double* __restrict m, Index stride, Size count) {
  const Index size = count;
#pragma GCC unroll 8
  for (Index j = 0; j < size; ++j) {
    double* column = m + j * stride;
    if (!(column[j] > 0)) return false;
    const double scale = column[j] = 1 / column[j];
#pragma GCC unroll 8
    for (Index k = j + 1; k < size; ++k) {
      const double weight = column[k] * scale;
#pragma GCC unroll 8
      for (Index i = k; i < size; ++i) m[i + k * stride] -= column[i] * weight;
      column[k] = weight;
    }
  }
  return true;
}

// The same factor. Each column is finished in turn, so that it stays in the nearest cache.
bool factor_in_vectors(double* m, Index stride, Index size) {
  const VectorMath& math = vector_math();
  for (Index k = 0; k < size; ++k) {
    double* column = m + k + k * stride;
    for (Index j = 0; j < k; ++j) {
      const double* earlier = m + k + j * stride;
      math.add_scaled(column, -earlier[0] / m[j + j * stride], earlier, column, size - k);
    }
    if (!(column[0] > 0)) return false;
    column[0] = 1 / column[0];
    for (Index i = 1; i < size - k; ++i) column[i] *= column[0];
  }
  return true;
}

// Forward and back substitution. `row(i)` is a number, or a row of several right-hand sides.
template <typename Value, typename Size, typename Row>
void substitute(const double* __restrict factor, Index stride, Size count, const Row& row) {
  const Index size = count;
#pragma GCC unroll 8
  for (Index i = 0; i < size; ++i) {
    Value sum = row(i);
#pragma GCC unroll 8
    for (Index j = 0; j < i; ++j) sum -= factor[i + j * stride] * row(j);
    row(i) = sum;
  }
#pragma GCC unroll 8
  for (Index i = size - 1; i >= 0; --i) {
    Value sum = row(i) * factor[i + i * stride];
#pragma GCC unroll 8
    for (Index j = size - 1; j > i; --j) sum -= factor[j + i * stride] * row(j);
    row(i) = sum;
  }
}

void invert(const Matrix& factor, Index size, Matrix& inverse) {
  inverse.setIdentity();
  for (Index j = 0; j < size; ++j) solve_in_place(factor, size, inverse.col(j).data());
}

// All columns at once, since one alone waits on each of its steps.
template <Index Size>
void invert(const Matrix& factor, std::integral_constant<Index, Size> size, Matrix& inverse) {
  using Square = Eigen::Matrix<double, Size, Size>;
  Square transposed = Square::Identity();
  substitute<Eigen::Matrix<double, Size, 1>>(factor.data(), size, size,
                                             [&](Index i) { return transposed.col(i); });
  Eigen::Map<Square>(inverse.data()) = transposed.transpose();
}

}  // namespace

bool factor_in_place(Matrix& m, Index size) {
  if (size >= smallest_in_vectors) return factor_in_vectors(m.data(), m.rows(), size);
  return with_size(size, [&](auto count) { return factor_columns(m.data(), m.rows(), count); });
}

// Method C1 of Gill, Golub, Murray and Saunders (1974).
bool update_factor(Matrix& factor, double weight, Vector& v) {
  for (Index j = 0; j < v.size(); ++j) {
    const double pivot = 1 / factor(j, j) + weight * square(v[j]);
    if (!(pivot > 0)) return false;
    const double share = weight * v[j] / pivot;
    weight /= factor(j, j) * pivot;
    factor(j, j) = 1 / pivot;
    const Index below = v.size() - j - 1;
    v.tail(below) -= v[j] * factor.col(j).tail(below);
    factor.col(j).tail(below) += share * v.tail(below);
  }
  return true;
}

void solve_in_place(const Matrix& factor, Index size, double* right) {
  with_size(size, [&](auto count) {
    substitute<double>(factor.data(), factor.rows(), count, [=](Index i) -> double& { return right[i]; });
  });
}

void invert_factored(const Matrix& factor, Matrix& inverse) {
  with_size(factor.rows(), [&](auto count) { invert(factor, count, inverse); });
}

}  // namespace iruka::internal
