// The condensed kernel, against the whole one. The surveys are simulated.
#include "models/distance/bayes/condensed_kernel.hpp"

#include "numerics/optimise/optimiser.hpp"
#include "numerics/random/random.hpp"
#include "support/surveys.hpp"

namespace iruka::internal::bayes {
namespace {

Survey large_survey() {
  return survey_of(simulated(survey_design(1500, rich_detection)), {{parse_formula("rough")}});
}

SightingsKernel kernel_of(const Survey& survey, KeyFunction key, bool lifted = false) {
  DetectionKernel detection(std::make_shared<DetectionData>(survey, parse_formula("rough")), {key});
  detection.lift_zeros(lifted);
  return {std::move(detection), SizeKernel(survey, true)};
}

// Rows within `reach` of the centre, in every term.
Matrix points_near(const Vector& centre, double reach, Index count) {
  Random random(1, Stream::starts);
  return Matrix::NullaryExpr(count, centre.size(),
                             [&](Index, Index j) { return centre[j] + reach * (2 * random.uniform() - 1); });
}

Vector mode_of(const SightingsKernel& kernel) {
  return maximise(kernel, Vector::Zero(kernel.size()), Bounds::symmetric(kernel.size(), 20), 1e-4).at;
}

std::vector<Vector> probes_near(const Vector& centre) {
  const Matrix rows = points_near(centre, 0.2, 10);
  return {rows.rowwise().begin(), rows.rowwise().end()};
}

void expect_condenses(SightingsKernel whole) {
  const Vector mode = mode_of(whole);
  SightingsKernel condensed = condense(whole, probes_near(mode)).value_or(whole);
  EXPECT_LT(condensed.detection().weights().size(), whole.detection().weights().size() / 5);
  const Matrix points = points_near(mode, 0.1, 30);
  Vector gradient(whole.size());
  Vector expected(whole.size());
  for (const Vector at : points.rowwise()) {
    EXPECT_NEAR(condensed(at, gradient), whole(at, expected), 3e-4);
    EXPECT_LT((gradient - expected).norm(), 0.01);
  }
  EXPECT_TRUE(agree_at(points, whole, condensed));
}

TEST(CondensedKernel, IsTheWholeOneWithEitherKey) {
  const Survey survey = large_survey();
  for (const KeyFunction key : {KeyFunction::half_normal, KeyFunction::hazard_rate}) {
    const SightingsKernel kernel = kernel_of(survey, key);
    expect_condenses(kernel);
    expect_condenses({kernel.detection(), std::nullopt});
  }
}

TEST(CondensedKernel, TakesSizesFromTheSurveysOwnSightings) {
  Survey survey = large_survey();
  for (Index i = 900; i < survey.count(); ++i) survey.sightings[i].own = false;
  expect_condenses(kernel_of(survey, KeyFunction::hazard_rate));
}

TEST(CondensedKernel, TakesRoundedDistancesAndZeros) {
  Survey survey = large_survey();
  for (Sighting& one : survey.sightings) one.distance = std::round(50 * one.distance) / 50;
  for (const bool lifted : {false, true})
    expect_condenses(kernel_of(survey, KeyFunction::hazard_rate, lifted));
}

TEST(CondensedKernel, IsNotMadeOfFewSightings) {
  const SightingsKernel kernel =
      kernel_of(survey_of(simulated(survey_design(60, rich_detection)), {{parse_formula("rough")}}),
                KeyFunction::hazard_rate);
  EXPECT_FALSE(condense(kernel, probes_near(mode_of(kernel))));
}

TEST(CondensedKernel, OneDrawFarFromTheProbesIsNoticed) {
  const SightingsKernel whole = kernel_of(large_survey(), KeyFunction::hazard_rate);
  const Vector mode = mode_of(whole);
  Matrix draws = points_near(mode, 0.1, 1000);
  draws(333, whole.detection().scale_terms()) += 2;
  EXPECT_FALSE(agree_at(draws, whole, condense(whole, probes_near(mode)).value_or(whole)));
}

}  // namespace
}  // namespace iruka::internal::bayes
