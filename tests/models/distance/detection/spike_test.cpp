// Distances rounded to 0 must not pull a curve into a spike, and a constrained fit must reach its peak.
#include <numbers>

#include "models/distance/detection/fit.hpp"
#include "numerics/random/random.hpp"
#include "support/surveys.hpp"

namespace iruka::internal {
namespace {

// One survey of 80 sightings on 12 lines, within 2 of the line, with each distance recorded as `record` says.
std::string survey_file(int seed, const std::function<double(double)>& record) {
  Random random(seed, Stream::starts);
  std::string text = "stratum,Area,transect,Effort,distance,rough\n";
  for (int seen = 0; seen < 80;) {
    const double x = 2 * random.uniform();
    const int rough = random.chance(0.5) ? 1 : 0;
    if (!random.chance(-std::expm1(-std::pow(x / (0.7 - 0.2 * rough), -2.5)))) continue;
    text += fmt::format("A,1000,{},10,{},{}\n", seen++ % 12, record(x), rough);
  }
  return file_of(text);
}

double as_measured(double x) { return x; }
double to_a_grid(double x) { return std::round(5 * x) / 5; }
double heaped(double x) { return x < 0.12 ? 0 : x; }

TEST(Spikes, RoundingChangesNoModelMuch) {
  for (int seed = 1; seed <= 3; ++seed) {
    for (const char* kernel :
         {"--key hn", "--key hr", "--key hn --scale rough", "--key hr --scale rough", "--key unif"}) {
      for (const char* series : {"cos", "herm", "poly"}) {
        SCOPED_TRACE(fmt::format("{} {}, seed {}", kernel, series, seed));
        const auto estimate = [&](double (*record)(double)) {
          return total(
              run("abundance {} --truncation 2 {} --adjust {}", survey_file(seed, record), kernel, series));
        };
        const double unrounded = estimate(as_measured);
        for (const auto record : {to_a_grid, heaped})
          EXPECT_LT(std::abs(std::log(estimate(record) / unrounded)), std::numbers::ln2);
      }
    }
  }
}

// The value is that of ds() in the R package Distance.
TEST(Spikes, AdjustmentsAgreeWithDistance) {
  const Result result =
      run("abundance {} --key hr --adjust herm --truncation 3", IRUKA_ROOT "/tests/data/rounded-zeros.csv");
  expect_close(value_of(result, "p_detect"), 0.4170008, 1e-3);
}

TEST(Spikes, NoReplicateHasOne) {
  for (const char* kernel : {"", "--scale rough", "--adjust herm"}) {
    const Result result =
        run("abundance {} --truncation 2 --key hr --bootstrap 60 {}", survey_file(1, heaped), kernel);
    ASSERT_FALSE(result.draws.empty());
    for (const double draw : result.draws.back().values) EXPECT_LT(draw, 10 * total(result)) << kernel;
  }
}

TEST(Spikes, AFitThatNeedsItsZerosMovedSaysSo) {
  const auto file = [](double zero) {
    std::string text = "distance,kind\n";
    for (int i = 1; i <= 40; ++i) text += fmt::format("{},a\n", i * i / 1600.0 + 0.1);
    return file_of(text + fmt::format("{0},b\n{0},b\n{0},b\n", zero));
  };
  const Result result = run("abundance {} --key hn --scale kind", file(0));
  EXPECT_TRUE(has_warning(result, "spike"));
  const Result moved = run("abundance {} --key hn --scale kind", file((9 / 1600.0 + 0.1) / 2));
  expect_close(value_of(result, "p_detect"), value_of(moved, "p_detect"), 1e-4);
}

TEST(MinShape, HoldsTheHazardRate) {
  // The quantiles of a density that falls as the square root of distance.
  std::string text = "distance\n";
  for (int i = 0; i < 100; ++i) text += fmt::format("{}\n", square((i + 0.5) / 100));
  const auto shape = [file = file_of(text)](const char* option) {
    return std::exp(
        value_of(run("abundance {} --key hr {}", file, option), "coefficient", {{"term", "log_shape"}}));
  };
  expect_close(shape(""), 1, 1e-9);
  expect_close(shape("--min-shape 2"), 2, 1e-9);
  expect_close(shape("--min-shape 0.25"), 0.5, 0.2);
}

// The best of a grid of coefficients, among those whose curve never rises.
double best_on_grid(DetectionKernel kernel) {
  double best = -HUGE_VAL;
  for (int i = -60; i <= 60; ++i) {
    for (int j = -60; j <= 60; ++j) {
      const Vector at = Eigen::Vector2d(i, j) / 30;
      bool falls = kernel.curve(at, 0, 1) >= 0;
      for (int k = 1; falls && k < 40; ++k)
        falls = kernel.curve(at, 0, k / 39.0) <= kernel.curve(at, 0, (k - 1) / 39.0);
      if (falls) best = std::max(best, kernel.log_likelihood(at));
    }
  }
  return best;
}

TEST(ConstrainedFit, IsNoWorseThanAGrid) {
  for (int seed = 1; seed <= 4; ++seed) {
    const Survey survey = survey_of(survey_file(seed, as_measured), {});
    for (const char* series : {"cos:1,2", "herm:2,4", "poly:2,4"}) {
      const CurveFit fit = fit_detection(survey, {"unif"}, {parse_formula("1")}, series, 1).fits[0].curve;
      EXPECT_TRUE(fit.optimum.converged) << series << ", seed " << seed;
      EXPECT_GT(fit.optimum.value, best_on_grid(fit.kernel) - 1e-6) << series << ", seed " << seed;
    }
  }
}

// The peak of 1e6 (log x + log y) under x + y <= 1 is at a half each. The gradient is so steep that SLSQP's
// first step leaves the region where there is a value.
TEST(ConstrainedFit, DoesNotTakeItsStartForAPeak) {
  const LogDensity kernel = [](const Vector& at, Vector& gradient) {
    gradient = 1e6 * at.cwiseInverse();
    return 1e6 * at.array().log().sum();
  };
  const Constraints sum = [](const Vector& at, Vector& values, Matrix& slopes) {
    values[0] = at.sum() - 1;
    slopes.setOnes();
  };
  const Optimum found =
      maximise_constrained(kernel, Eigen::Vector2d(0.01, 0.7), Bounds::symmetric(2, 1000), 1, sum);
  EXPECT_TRUE(found.converged);
  EXPECT_NEAR(found.at[0], 0.5, 1e-5);
  EXPECT_NEAR(found.at[1], 0.5, 1e-5);
}

}  // namespace
}  // namespace iruka::internal
