#include "numerics/splines/thin_plate.hpp"

#include "numerics/linear/tall_matrix.hpp"
#include "numerics/random/random.hpp"
#include "numerics/simd/vector_math.hpp"
#include "numerics/splines/eigenpairs.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

Matrix random_normals(Index rows, Index columns, Random& random) {
  Matrix all(rows, columns);
  for (Index i = 0; i < all.size(); ++i) all.data()[i] = random.normal();
  return all;
}

TEST(Eigenpairs, AreThoseOfGreatestAbsoluteValue) {
  Random random(1, Stream::trial);
  for (const Index size : {9, 60}) {
    const Matrix half = random_normals(size, size, random);
    const Matrix whole = half + half.transpose();
    std::vector<double> lower;
    for (Index j = 0; j < size; ++j) lower.insert(lower.end(), &whole(j, j), &whole(size - 1, j) + 1);
    const Spectrum found = largest_eigenpairs(to_vector(lower), size, 5);
    std::vector<double> sizes = to_list(spectrum(whole).values.cwiseAbs());
    std::sort(sizes.rbegin(), sizes.rend());
    expect_close(found.values.cwiseAbs().minCoeff(), sizes[4], 1e-8);
    for (Index k = 0; k < 5; ++k)
      EXPECT_LT((product(whole, found.vectors.col(k)) - found.values[k] * found.vectors.col(k)).norm(), 1e-6);
  }
}

// For f = sum(delta r^3), the integral of f''^2 is 12 delta' E delta.
TEST(ThinPlate, ThePenaltyIsTheIntegralOfTheSquaredCurvature) {
  std::vector<Location> knots;
  for (int i = 0; i < 40; ++i) knots.push_back({i * i / 40.0, 0});
  const ThinPlate spline(knots, 1, 7);
  std::vector<Location> along;
  for (int i = 0; i <= 2000; ++i) along.push_back({-1 + i * 0.02, 0});
  const Matrix rows = spline.rows(along);
  const double step = rows(1, 5) - rows(0, 5);
  const Matrix curvature =
      (rows.topRows(1999) - 2 * rows.middleRows(1, 1999) + rows.bottomRows(1999)).leftCols(5) / square(step);
  EXPECT_LT((product(curvature.transpose(), curvature) * step / 12 - Matrix::Identity(5, 5)).norm(), 1e-3);
}

TEST(ThinPlate, KernelsAgreeWithPlainSums) {
  Random random(2, Stream::trial);
  const Matrix a = random_normals(16, 13, random);
  const Matrix b = random_normals(13, 8, random);
  for_each_instruction_set([&](InstructionSet set) {
    const VectorMath math = vector_math_for(set);
    Matrix sum = Matrix::Ones(16, 8);
    math.add_product(a.data(), {b.data(), 1, 13}, sum.data(), 16, 13, 8);
    EXPECT_LT(((sum - product(a, b)).array() - 1).abs().maxCoeff(), 1e-13);
    Vector flat(13);
    Vector line(13);
    math.thin_plate(&b(0, 0), &b(0, 1), b(0, 0), b(0, 1), flat.data(), 13);
    math.thin_plate(&b(0, 0), nullptr, 0.5, 0, line.data(), 13);
    for (Index i = 0; i < 13; ++i) {
      const double r = std::hypot(b(i, 0) - b(0, 0), b(i, 1) - b(0, 1));
      EXPECT_NEAR(flat[i], i == 0 ? 0 : r * r * std::log(r), 1e-11);
      EXPECT_NEAR(line[i], std::pow(std::abs(b(i, 0) - 0.5), 3), 1e-12);
    }
  });
}

TEST(TallMatrix, AgreesWithPlainProducts) {
  Random random(3, Stream::trial);
  for (const Index rows : {1, 48, 101}) {
    const Matrix x = random_normals(rows, 11, random);
    const Matrix m = random_normals(11, 11, random);
    const Vector v = random_normals(rows, 1, random);
    const TallMatrix tall(x);
    EXPECT_LT((tall.times(m.col(0)) - product(x, m.col(0))).norm(), 1e-12);
    EXPECT_LT((tall.transposed_times(v) - product(x.transpose(), v)).norm(), 1e-12);
    EXPECT_LT((tall.weighted_square(v) - sandwich(x.transpose(), v.asDiagonal())).norm(), 1e-11);
    EXPECT_LT((tall.quadratic_forms(m) - sandwich(x, m).diagonal()).norm(), 1e-11);
  }
}

}  // namespace
}  // namespace iruka::internal
