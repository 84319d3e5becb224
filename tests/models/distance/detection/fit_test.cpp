// The search for a detection function.
#include "models/distance/detection/fit.hpp"

#include "models/distance/detection/rows.hpp"
#include "numerics/random/random.hpp"
#include "support/surveys.hpp"

namespace iruka::internal {
namespace {

double slow_search(DetectionKernel kernel) {
  Random random(7, Stream::starts);
  double best = -HUGE_VAL;
  for (int attempt = 0; attempt < 60; ++attempt) {
    Vector start = Vector::NullaryExpr(kernel.size(), [&] { return 0.5 * random.normal(); });
    start[0] += -1 + random.normal();
    if (kernel.form().key == KeyFunction::hazard_rate) start[kernel.size() - 1] = 3 * random.uniform();
    best = std::max(best, maximise(std::ref(kernel), start, detection_bounds(kernel, 1)).value);
  }
  return best;
}

TEST(DetectionFit, ReachesTheSlowOptimumOrSaysWhatIsWrong) {
  int fits = 0;
  int clean = 0;
  for (int seed = 1; seed <= 6; ++seed) {
    const std::string file = simulated(survey_design(25 * seed, rich_detection), seed);
    const std::vector<Formula> formulas = parse_formulas({"1", "rough", "rough + glare", "log(size)"}, {});
    for (const char* truncation : {"0.7", "1.2", "2"}) {
      for (const DetectionFit& fit :
           fit_detection(survey_of(file, {formulas}, truncation), {"hn", "hr"}, formulas, "", 1).fits) {
        ++fits;
        Result result;
        warn_of_doubts(result, fit);
        if (!result.warnings.empty()) continue;
        ++clean;
        EXPECT_GT(fit.curve.optimum.value, slow_search(fit.curve.kernel) - 1e-4)
            << fit.name() << ", seed " << seed << ", truncation " << truncation;
      }
    }
  }
  EXPECT_GT(2 * clean, fits);
}

std::string with_distances(const std::function<double(double)>& change, int sightings = 150) {
  std::string text = "distance\n";
  for (const double distance : survey_of(simulated(survey_design(sightings, rich_detection)), {}).distances())
    text += exact(change(distance)) + "\n";
  return file_of(text);
}

TEST(DetectionFit, DoesNotDependOnTheUnit) {
  const Result in_km =
      run("abundance {} --key hr --truncation 2", with_distances([](double x) { return x; }));
  const Result in_m =
      run("abundance {} --key hr --truncation 2000", with_distances([](double x) { return 1000 * x; }));
  expect_close(value_of(in_m, "esw"), 1000 * value_of(in_km, "esw"), 1e-5);
  expect_close(in_m.at("p_detect").se, *in_km.at("p_detect").se, 1e-4);
}

// The hazard-rate's likelihood then has no bound, at a spike that means nothing.
TEST(DetectionFit, DistancesRoundedToZeroDoNotMakeASpike) {
  const Result exact_fit =
      run("abundance {} --key hr --truncation 2", with_distances([](double x) { return x; }));
  const Result rounded_fit =
      run("abundance {} --key hr --truncation 2", with_distances([](double x) { return x < 0.12 ? 0 : x; }));
  expect_close(value_of(rounded_fit, "esw"), value_of(exact_fit, "esw"), 0.02);
}

TEST(DetectionFit, NamesSpikesAndFlatCurves) {
  EXPECT_TRUE(has_warning(
      run("abundance {} --key hr", with_distances([](double x) { return std::pow(x, 5); })), "spike"));
  EXPECT_TRUE(
      has_warning(run("abundance {} --key hn --truncation 2", with_distances([](double x) { return 2 - x; })),
                  "flat-curve"));
}

TEST(DetectionFit, AdjustedCurvesNeverRise) {
  const Survey survey =
      survey_of(with_distances([](double x) { return std::abs(x - 0.3) < 0.3 ? 0.3 + x / 2 : x; }), {});
  const CurveFit fit = fit_detection(survey, {"hn"}, {parse_formula("1")}, "cos:2,3", 1).fits[0].curve;
  EXPECT_TRUE(fit.constrained);
  for (int k = 1; k <= 100; ++k)
    EXPECT_LT(fit.kernel.curve(fit.optimum.at, 0, k / 100.0),
              fit.kernel.curve(fit.optimum.at, 0, (k - 1) / 100.0) + 1e-3);
}

}  // namespace
}  // namespace iruka::internal
