// Each kernel against a plain version, on every instruction set.
#include <numbers>

#include "numerics/mcmc/momentum_kernels.hpp"
#include "numerics/random/random.hpp"
#include "numerics/simd/vector_math.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

// The check is repeated for lengths that end inside a vector.
void for_each_kernel(double from, double to,
                     const std::function<void(const VectorMath&, const Vector&)>& check) {
  Random random(1, Stream::trial);
  for_each_instruction_set([&](InstructionSet set) {
    for (Index count = 1; count < 40; ++count)
      check(vector_math_for(set),
            Vector::NullaryExpr(count, [&] { return std::lerp(from, to, random.uniform()); }));
  });
}

double slope_of(const std::function<double(double)>& f, double x) {
  return (f(x + 1e-5) - f(x - 1e-5)) / 2e-5;
}

TEST(VectorMath, ExpAndLogAreRightToRounding) {
  for (const double reach : {1e-9, 1.0, 690.0}) {
    for_each_kernel(-reach, reach, [](const VectorMath& math, const Vector& x) {
      Vector y(x.size());
      Vector logs(x.size());
      math.exp(x.data(), y.data(), x.size());
      math.log(y.data(), logs.data(), x.size());
      for (Index i = 0; i < x.size(); ++i) {
        expect_close(y[i], std::exp(x[i]), 5e-16);
        expect_close(logs[i], std::log(y[i]), 8e-16);
      }
    });
  }
}

TEST(VectorMath, ExpAndLogStopAtTheirLimits) {
  for_each_instruction_set([](InstructionSet set) {
    std::array values{-HUGE_VAL, 1e300, 0.0};
    vector_math_for(set).exp(values.data(), values.data(), 3);
    expect_close(values[0], std::exp(-700), 5e-16);
    expect_close(values[1], std::exp(700), 5e-16);
    EXPECT_EQ(values[2], 1);
    values = {0, 1e308, 1};
    vector_math_for(set).log(values.data(), values.data(), 2);
    EXPECT_THAT(values, testing::ElementsAre(testing::DoubleEq(std::log(1e-300)),
                                             testing::DoubleEq(std::log(1e308)), 1));
  });
}

TEST(VectorMath, InverseCloglog) {
  for_each_kernel(-40, 6, [](const VectorMath& math, const Vector& t) {
    Vector g(t.size());
    math.inverse_cloglog(t.data(), g.data(), t.size());
    for (Index i = 0; i < t.size(); ++i) expect_close(g[i], -std::expm1(-std::exp(t[i])), 1e-14);
  });
}

TEST(VectorMath, LogInverseCloglog) {
  for_each_kernel(-3, 3, [](const VectorMath& math, const Vector& location) {
    Vector x = location.reverse() / 2;
    x[0] = 400;  // so far out that g underflows
    Matrix out(x.size(), 4);
    math.log_inverse_cloglog(location.data(), x.data(), 2.5, &out(0, 0), &out(0, 1), &out(0, 2), &out(0, 3),
                             x.size());
    for (Index i = 0; i < x.size(); ++i) {
      const auto plain = [&](double shift, double log_factor) {
        const double t = 2.5 * std::exp(log_factor) * (location[i] + shift - x[i]);
        return i == 0 ? t : std::log(-std::expm1(-std::exp(t)));
      };
      EXPECT_NEAR(out(i, 0), std::exp(plain(0, 0)), 1e-14);
      EXPECT_NEAR(out(i, 1), plain(0, 0), 1e-12);
      EXPECT_NEAR(out(i, 2), slope_of([&](double shift) { return plain(shift, 0); }, 0), 1e-6);
      EXPECT_NEAR(out(i, 3), slope_of([&](double log_factor) { return plain(0, log_factor); }, 0), 1e-6);
    }
  });
}

TEST(VectorMath, LogGamma) {
  for_each_kernel(0.05, 60, [](const VectorMath& math, const Vector& x) {
    Vector value(x.size());
    Vector slope(x.size());
    math.log_gamma(x.data(), value.data(), slope.data(), x.size());
    for (Index i = 0; i < x.size(); ++i) {
      EXPECT_NEAR(value[i], std::lgamma(x[i]), 1e-11);
      EXPECT_NEAR(slope[i], slope_of([](double y) { return std::lgamma(y); }, x[i]), 1e-6);
    }
  });
}

void expect_negative_binomial(const VectorMath& math, const Vector& k, bool weighted) {
  const Vector x = k.reverse() / 30;
  const Vector weights = weighted ? Vector(k.array().sin() + 0.5) : Vector::Ones(k.size());
  Vector value(x.size());
  Vector by_log_x(x.size());
  const CountSums sums = math.negative_binomial(k.data(), weighted ? weights.data() : nullptr, x.data(),
                                                {2, -0.7, 1.5}, value.data(), by_log_x.data(), x.size());
  const auto plain = [&](double intercept, double slope, double phi) -> Vector {
    const Eigen::ArrayXd log_mean = intercept + slope * x.array();
    return k.array() * log_mean - (k + phi * weights).array() * (log_mean.exp() + phi).log();
  };
  EXPECT_LT((value - plain(2, -0.7, 1.5)).norm(), 1e-11);
  EXPECT_LT((by_log_x - (plain(2, -0.7 * (1 + 1e-5), 1.5) - plain(2, -0.7 * (1 - 1e-5), 1.5)) / 2e-5).norm(),
            1e-6);
  EXPECT_NEAR(sums.value, plain(2, -0.7, 1.5).sum(), 1e-11);
  EXPECT_NEAR(sums.gradient.intercept, slope_of([&](double a) { return plain(a, -0.7, 1.5).sum(); }, 2),
              1e-6);
  EXPECT_NEAR(sums.gradient.slope, slope_of([&](double b) { return plain(2, b, 1.5).sum(); }, -0.7), 1e-6);
  EXPECT_NEAR(sums.gradient.dispersion, slope_of([&](double phi) { return plain(2, -0.7, phi).sum(); }, 1.5),
              1e-6);
}

TEST(VectorMath, NegativeBinomial) {
  for_each_kernel(0, 30, [](const VectorMath& math, const Vector& k) {
    for (const bool weighted : {false, true}) expect_negative_binomial(math, k, weighted);
  });
}

TEST(VectorMath, CountLogs) {
  for_each_kernel(0, 30, [](const VectorMath& math, const Vector& k) {
    const Vector x = k.reverse();
    const auto plain = [&](const Vector& at) {
      return ((k.array() + 1.5) * (0.3 * at.array() + 1.5).log()).sum();
    };
    EXPECT_NEAR(math.count_logs(k.data(), x.data(), 0.3, 1.5, k.size()), plain(x), 1e-11);
    const Matrix four = x * Eigen::RowVector4d(1, 0, 0.5, 3);
    EXPECT_NEAR(math.count_logs_by_four(k.data(), four.data(), 0.3, 1.5, k.size()),
                plain(x) + plain(0 * x) + plain(x / 2) + plain(3 * x), 1e-10);
  });
}

TEST(VectorMath, ProductsLeaveWhatLiesPastTheEnd) {
  for_each_kernel(-2, 2, [](const VectorMath& math, const Vector& a) {
    const Index size = a.size();
    const Vector b = a.array().cos();
    const Vector c = a.reverse();
    EXPECT_NEAR(math.dot(a.data(), b.data(), size), a.dot(b), 1e-13);
    EXPECT_NEAR(math.weighted_dot(a.data(), b.data(), c.data(), size), a.cwiseProduct(b).dot(c), 1e-13);
    Vector out = Vector::Constant(size + 1, 7);
    math.add_scaled(a.data(), 0.3, b.data(), out.data(), size);
    EXPECT_LT((out.head(size) - a - 0.3 * b).norm(), 1e-14);
    math.scale(a.data(), b.data(), out.data(), size);
    EXPECT_EQ(out.head(size), a.cwiseProduct(b));
    const Matrix matrix = (Matrix(size, 3) << a, b, c).finished();
    math.multiply(matrix.data(), std::array{1.0, -2.0, 0.5}.data(), out.data(), size, 3);
    EXPECT_LT((out.head(size) - a + 2 * b - c / 2).norm(), 1e-14);
    EXPECT_EQ(out[size], 7);
  });
}

// As MomentumKernels sums up the momenta in the columns.
Vector stretch_of(const Matrix& momenta) {
  return (Vector(3 * momenta.rows()) << momenta.col(0), momenta.rightCols(1), momenta.rowwise().sum())
      .finished();
}

bool goes_onward(const Matrix& momenta) {
  const Vector sum = momenta.rowwise().sum();
  return sum.dot(momenta.col(0)) > 0 && sum.dot(momenta.col(momenta.cols() - 1)) > 0;
}

TEST(MomentumKernels, LeapKicksAndThenDrifts) {
  for_each_instruction_set([](InstructionSet set) {
    const Vector scales = Vector::LinSpaced(11, 1, 2);
    const Vector gradient = Vector::LinSpaced(11, -3, 1);
    Vector momentum = Vector::Ones(16);
    Vector at = Vector::Constant(11, 5);
    momentum_kernels(set).leap({0.2, 0.7}, scales.data(), gradient.data(), momentum.data(), at.data(), 11);
    const Eigen::ArrayXd kicked = 1 + 0.2 * scales.array() * gradient.array();
    EXPECT_LT((momentum.head(11).array() - kicked).abs().maxCoeff(), 1e-14);
    EXPECT_LT((at.array() - 5 - 0.7 * scales.array() * kicked).abs().maxCoeff(), 1e-14);
    EXPECT_EQ(momentum.tail(5).sum(), 5);
  });
}

TEST(MomentumKernels, NormalsAreBoxAndMullers) {
  Random random(1, Stream::trial);
  std::vector<std::uint64_t> words{0, UINT64_MAX, UINT32_MAX, std::uint64_t{1} << 31};
  while (words.size() < 400) words.push_back(random());
  for_each_instruction_set([&](InstructionSet set) {
    Vector normals(800);
    momentum_kernels(set).normals(words.data(), normals.data(), 400);
    for (Index i = 0; i < 400; ++i) {
      const double radius = std::sqrt(-2 * std::log((static_cast<double>(words[i] >> 32) + 0.5) / 0x1p32));
      const double angle =
          2 * std::numbers::pi * ((static_cast<double>(words[i] & UINT32_MAX) + 0.5) / 0x1p32 - 0.5);
      EXPECT_NEAR(normals[i + i / 8 * 8], radius * std::sin(angle), 1e-12);
      EXPECT_NEAR(normals[i + i / 8 * 8 + 8], radius * std::cos(angle), 1e-12);
    }
  });
}

TEST(MomentumKernels, KickAndExtend) {
  Random random(1, Stream::trial);
  for_each_instruction_set([&](InstructionSet set) {
    const MomentumKernels kernels = momentum_kernels(set);
    int onward = 0;
    for (int trial = 0; trial < 200; ++trial) {
      const Matrix momenta = Matrix::NullaryExpr(16, 8, [&] { return random.normal(); });
      Vector stretch = stretch_of(momenta.leftCols(4));
      const bool expected =
          goes_onward(momenta) && goes_onward(momenta.leftCols(5)) && goes_onward(momenta.rightCols(5));
      EXPECT_EQ(kernels.extend(stretch.data(), stretch_of(momenta.rightCols(4)).data(), 16), expected);
      EXPECT_LT((stretch - stretch_of(momenta)).norm(), 1e-13);
      onward += expected ? 1 : 0;

      Vector momentum = momenta.col(0);
      const Vector kicked = momentum + 0.2 * momenta.col(1);
      EXPECT_NEAR(kernels.kick(momentum.data(), 0.2, &momenta(0, 1), stretch.data(), 16),
                  kicked.squaredNorm() / 2, 1e-13);
      EXPECT_LT((momentum - kicked).norm() + (stretch - stretch_of(kicked)).norm(), 1e-13);
    }
    EXPECT_THAT(onward, AllOf(testing::Gt(20), testing::Lt(180)));
  });
}

}  // namespace
}  // namespace iruka::internal
