// The kernels of the detection function, against its model.
#include "models/distance/detection/model.hpp"

#include <boost/math/special_functions/gamma.hpp>

#include "models/distance/detection/monotone_kernel.hpp"
#include "support/property.hpp"
#include "support/surveys.hpp"

namespace iruka::internal {
namespace {

// With W = 1: w = 1 - e^-u + sigma Gamma(1 - 1 / theta, u), where u = sigma^theta.
TEST(KeyFunction, HazardRateAreaMatchesItsClosedForm) {
  EXPECT_PROPERTY([] {
    const double log_scale = *rc::gen::inRange(-1000, 100) / 100.0;
    const double shape = *rc::gen::inRange(105, 2000) / 100.0;
    const double u = std::exp(shape * log_scale);
    const double expected = -std::expm1(-u) + std::exp(log_scale) * boost::math::tgamma(1 - 1 / shape, u);
    KeyValue shared;
    HazardRateAreas().compute(shape, &log_scale, 1, &shared);
    RC_ASSERT(std::abs(shared.value / expected - 1) < 1e-8);
    RC_ASSERT(std::abs(KeyCurve{KeyFunction::hazard_rate, log_scale, shape}.area(0, 1).value / expected - 1) <
              1e-8);
  });
}

// Each key, alone and with each series; with covariates too, where it has a scale.
void for_each_kernel(const Survey& survey,
                     const std::function<void(DetectionKernel&, const Vector& centre)>& check) {
  for (const KeyFunction key : {KeyFunction::half_normal, KeyFunction::hazard_rate, KeyFunction::uniform}) {
    for (const CurveForm& form :
         {CurveForm{key}, CurveForm{key, Series::cosine, {2, 3}}, CurveForm{key, Series::hermite, {4}},
          CurveForm{key, Series::polynomial, {4, 6}}}) {
      for (const char* formula : {"1", "sea + glare"}) {
        if (key == KeyFunction::uniform && formula[0] != '1') continue;
        SCOPED_TRACE(form.code() + " ~ " + formula);
        DetectionKernel kernel(std::make_shared<DetectionData>(survey, parse_formula(formula)), form);
        Vector centre = Vector::Zero(kernel.size());
        if (kernel.scale_terms() > 0) centre[0] = -0.8;
        if (key == KeyFunction::hazard_rate) centre[kernel.scale_terms()] = 0.9;
        check(kernel, centre);
      }
    }
  }
}

void expect_same_likelihood(const Survey& survey) {
  for_each_kernel(survey, [](DetectionKernel& kernel, const Vector& centre) {
    expect_same_density(kernel, differentiated<6>([&](auto at) {
                          return distance_log_likelihood(kernel.data(), kernel.form(), at);
                        }),
                        centre, 0.1);
  });
}

TEST(DetectionModel, TheKernelIsTheModelOfExactDistances) { expect_same_likelihood(six_sightings()); }
TEST(DetectionModel, TheKernelIsTheModelBeyondALeftTruncation) { expect_same_likelihood(six_sightings(0.1)); }
TEST(DetectionModel, TheKernelIsTheModelOfBins) {
  expect_same_likelihood(six_sightings(0, {0, 0.3, 0.8, 2}));
}

// The scores give the covariance. The bootstrap's weights pick out the same sighting.
TEST(DetectionModel, EachSightingHasTheModelsDensityAndScore) {
  for_each_kernel(six_sightings(), [](DetectionKernel& kernel, const Vector& centre) {
    const DetectionData& data = kernel.data();
    const LogDensity model = differentiated<6>(
        [&](auto at) { return log_distance_density(data, curve_of(data, kernel.form(), at, 4), 4); });
    const LogDensity score = [&](const Vector& at, Vector& gradient) {
      kernel.log_likelihood(at);
      gradient = kernel.scores(3, 2).row(1);
      return kernel.pointwise(4);
    };
    expect_same_density(score, model, centre, 0.1);
    kernel.set_weights(Vector::Unit(6, 4));
    expect_same_density(kernel, model, centre, 0.1);
  });
}

TEST(DetectionModel, TheHalfWidthIsTheModels) {
  for_each_kernel(six_sightings(), [](DetectionKernel& kernel, const Vector& centre) {
    const Index profile = kernel.data().profiles.of_row[4];
    const LogDensity half_width = [&](const Vector& at, Vector& gradient) {
      kernel.integrate(at);
      gradient = kernel.log_half_width_gradient(profile);
      return std::log(kernel.half_width(profile));
    };
    const auto model = [&]<class T>(Point<T> at) -> T {
      return log(area_under(curve_of(kernel.data(), kernel.form(), at, 4), 0, 1));
    };
    expect_same_density(half_width, differentiated<6>(model), centre, 0.1);
  });
}

TEST(DetectionModel, TheConstraintIsOnTheModelsRises) {
  for_each_kernel(six_sightings(), [](DetectionKernel& kernel, const Vector& centre) {
    if (kernel.scale_terms() > 1 || kernel.form().orders.empty()) return;
    constexpr Index last = monotonicity_points - 1;
    for (const Index k : {Index{0}, Index{17}, last}) {
      const LogDensity rise = [&](const Vector& at, Vector& gradient) {
        Vector values(monotonicity_points);
        Matrix slopes(monotonicity_points, at.size());
        rises_of(kernel)(at, values, slopes);
        gradient = slopes.row(k);
        return values[k];
      };
      const auto model = [&]<class T>(Point<T> at) -> T {
        const auto g = [&](Index j) {
          return g_at(curve_of(kernel.data(), kernel.form(), at, 0), static_cast<double>(j) / last);
        };
        return (k == last ? T(0) : g(k + 1)) - g(k);
      };
      expect_same_density(rise, differentiated<6>(model), centre, 0.1);
    }
  });
}

// The kernel takes these from the model.
TEST(DetectionModel, TheSeriesAreThoseOfTheTextbook) {
  expect_close(series_term({.series = Series::cosine, .orders = {2}}, 0, 1.0 / 6), 0.5, 1e-14);
  expect_close(series_term({.series = Series::polynomial, .orders = {4}}, 0, 0.5), 0.0625, 1e-14);
  expect_close(series_term({.series = Series::hermite, .orders = {4}}, 0, 0.5), 0.0625 - 6 * 0.25 + 3, 1e-14);
}

}  // namespace
}  // namespace iruka::internal
