#include <rapidcheck.h>

#include <boost/math/special_functions/gamma.hpp>

#include "models/distance/bayes/sightings_model.hpp"
#include "numerics/random/random.hpp"
#include "support/surveys.hpp"

namespace iruka::internal {
namespace {

std::shared_ptr<const DetectionData> data_of(const Survey& survey, const std::string& formula) {
  return std::make_shared<DetectionData>(survey, parse_formula(formula));
}

Survey rich_survey(double left = 0, const std::vector<double>& bins = {}) {
  return survey_of(simulated(survey_design(80, rich_detection)),
                   {{parse_formula("rough + glare")}, left, bins});
}

// With W = 1: w = 1 - e^-u + sigma Gamma(1 - 1 / theta, u), where u = sigma^theta.
TEST(KeyFunction, HazardRateAreaMatchesItsClosedForm) {
  EXPECT_TRUE(rc::check([] {
    const double log_scale = *rc::gen::inRange(-1000, 100) / 100.0;
    const double shape = *rc::gen::inRange(105, 2000) / 100.0;
    const double u = std::exp(shape * log_scale);
    const double expected = -std::expm1(-u) + std::exp(log_scale) * boost::math::tgamma(1 - 1 / shape, u);
    KeyValue shared;
    HazardRateAreas().compute(shape, &log_scale, 1, &shared);
    RC_ASSERT(std::abs(shared.value / expected - 1) < 1e-8);
    RC_ASSERT(std::abs(KeyCurve{KeyFunction::hazard_rate, log_scale, shape}.area(0, 1).value / expected - 1) <
              1e-8);
  }));
}

TEST(DetectionModel, GradientsMatchDifferences) {
  for (const Survey& survey : {rich_survey(), rich_survey(0.1), rich_survey(0, {0, 0.3, 0.8, 2})}) {
    for (const KeyFunction key : {KeyFunction::half_normal, KeyFunction::hazard_rate}) {
      for (const CurveForm& form :
           {CurveForm{key}, CurveForm{key, Series::cosine, {2, 3}}, CurveForm{key, Series::hermite, {4}}}) {
        SCOPED_TRACE(form.code());
        const DetectionModel model(data_of(survey, "rough + glare"), form);
        Vector at = Vector::LinSpaced(model.size(), 0.2, 0.02);
        at[0] = -1;
        expect_gradient(model, at);
      }
    }
  }
}

TEST(SightingsModel, MatchesAPlainLikelihood) {
  const Survey survey = rich_survey();
  bayes::SightingsModel model(DetectionModel(data_of(survey, "1"), {KeyFunction::hazard_rate}),
                              SizeModel(survey, true));
  const Vector at = to_vector(std::array{-1.1, 0.8, 2.0, -0.3, 0.2});
  Vector gradient(5);
  model(at, gradient);

  const auto g = [&](double x) {
    return 1 - std::exp(-std::pow(x / (2 * std::exp(at[0])), -std::exp(at[1])));
  };
  double width = 0;
  for (int i = 0; i < 20000; ++i) width += g((i + 0.5) / 10000) / 10000;
  const double phi = std::exp(at[4]);
  for (Index i = 0; i < survey.count(); ++i) {
    const Sighting& one = survey.sightings[i];
    const double k = one.size - 1;
    const double mean = std::exp(at[2] + at[3] * g(one.distance));
    const double of_size = std::lgamma(k + phi) - std::lgamma(phi) - std::lgamma(k + 1) +
                           k * std::log(mean / (mean + phi)) + phi * std::log(phi / (mean + phi));
    EXPECT_NEAR(model.pointwise(i), std::log(g(one.distance) / width) + of_size, 1e-7);
  }
  model.set_prior(
      {model.term_names(), Vector::Zero(5), Matrix::Identity(5, 5) + Matrix::Constant(5, 5, 0.3)});
  expect_gradient(model, at);
}

double slow_search(DetectionModel model) {
  Random random(7, Stream::starts);
  double best = -HUGE_VAL;
  for (int attempt = 0; attempt < 60; ++attempt) {
    Vector start = Vector::NullaryExpr(model.size(), [&] { return 0.5 * random.normal(); });
    start[0] += -1 + random.normal();
    if (model.form().key == KeyFunction::hazard_rate) start[model.size() - 1] = 3 * random.uniform();
    best = std::max(best, maximise(std::ref(model), start, detection_bounds(model, 1)).value);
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
      Result result;
      for (const DetectionFit& fit :
           fit_detection(survey_of(file, {formulas}, truncation), {"hn", "hr"}, formulas, "", 1, result)) {
        ++fits;
        if (!fit.warnings.empty()) continue;
        ++clean;
        EXPECT_GT(fit.curve.optimum.value, slow_search(fit.curve.model) - 1e-4)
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
  Result result;
  const Survey survey =
      survey_of(with_distances([](double x) { return std::abs(x - 0.3) < 0.3 ? 0.3 + x / 2 : x; }), {});
  const CurveFit fit = fit_detection(survey, {"hn"}, {parse_formula("1")}, "cos:2,3", 1, result)[0].curve;
  EXPECT_TRUE(fit.constrained);
  for (int k = 1; k <= 100; ++k)
    EXPECT_LT(fit.model.curve(fit.optimum.at, 0, k / 100.0),
              fit.model.curve(fit.optimum.at, 0, (k - 1) / 100.0) + 1e-3);
}

}  // namespace
}  // namespace iruka::internal
