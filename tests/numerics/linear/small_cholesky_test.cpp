// Against Eigen's LU, at the sizes that are unrolled and beyond them.
#include "numerics/linear/small_cholesky.hpp"

#include <Eigen/LU>

#include "numerics/random/random.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

constexpr Index largest_size = 12;

Matrix positive_definite(Index size, Random& random) {
  const Matrix root = Matrix::NullaryExpr(size, size, [&] { return random.uniform() - 0.5; });
  return product(root, root.transpose()) + 0.01 * Matrix::Identity(size, size);
}

TEST(SmallCholesky, GivesTheInverseAndTheDeterminant) {
  Random random(1, Stream::trial);
  for (Index size = 1; size <= largest_size; ++size) {
    const Matrix m = positive_definite(size, random);
    Matrix factor = m;
    ASSERT_TRUE(factor_in_place(factor, size)) << size;
    EXPECT_NEAR(factor.diagonal().prod() * m.determinant(), 1, 1e-12) << size;
    Matrix inverse = Matrix::Constant(size, size, NAN);
    invert_factored(factor, inverse);
    EXPECT_TRUE(inverse.isApprox(m.inverse(), 1e-12)) << size;
  }
}

TEST(SmallCholesky, FactorsALargeMatrixInVectors) {
  Random random(4, Stream::trial);
  const Matrix m = positive_definite(61, random);
  Matrix factor = m;
  ASSERT_TRUE(factor_in_place(factor, 61));
  Matrix inverse(61, 61);
  invert_factored(factor, inverse);
  EXPECT_TRUE(inverse.isApprox(m.inverse(), 1e-12));
  factor = m - Matrix::Identity(61, 61);
  EXPECT_FALSE(factor_in_place(factor, 61));
}

TEST(SmallCholesky, UpdatesAFactor) {
  Random random(5, Stream::trial);
  const Matrix m = positive_definite(9, random);
  const Vector v = Vector::LinSpaced(9, -1, 2).normalized();
  for (const double weight : {3.0, -0.005, -100.0}) {
    Matrix factor = m;
    ASSERT_TRUE(factor_in_place(factor, 9));
    Vector work = v;
    ASSERT_EQ(update_factor(factor, weight, work), weight > -1);
    if (weight < -1) continue;
    Matrix inverse(9, 9);
    invert_factored(factor, inverse);
    EXPECT_TRUE(inverse.isApprox(Matrix(m + weight * v * v.transpose()).inverse(), 1e-12));
  }
}

TEST(SmallCholesky, SolvesWithOnlyTheLowerTriangleOfTheLeadingRows) {
  Random random(2, Stream::trial);
  for (Index size = 1; size <= largest_size; ++size) {
    const Matrix m = positive_definite(size, random);
    Matrix factor = Matrix::Constant(size + 3, size + 3, NAN);
    factor.topLeftCorner(size, size).triangularView<Eigen::Lower>() = m;
    const Vector right = Vector::NullaryExpr(size + 3, [&] { return random.uniform(); });
    Vector solved = right;
    ASSERT_TRUE(factor_in_place(factor, size)) << size;
    solve_in_place(factor, size, solved.data());
    EXPECT_TRUE(solved.head(size).isApprox(m.inverse() * right.head(size), 1e-12)) << size;
    EXPECT_EQ(solved.tail(3), right.tail(3)) << size;
  }
}

TEST(SmallCholesky, RefusesWhatIsNotPositiveDefinite) {
  Random random(3, Stream::trial);
  for (Index size = 2; size <= largest_size; ++size) {
    Matrix saddle = positive_definite(size, random);
    Matrix unknown = saddle;
    saddle(size - 1, 0) = 1.01 * std::sqrt(saddle(0, 0) * saddle(size - 1, size - 1));
    unknown(size - 1, 0) = NAN;
    EXPECT_FALSE(factor_in_place(saddle, size)) << size;
    EXPECT_FALSE(factor_in_place(unknown, size)) << size;
  }
}

}  // namespace
}  // namespace iruka::internal
