// The kernel of `bayes`, against its model.
#include "models/distance/bayes/model.hpp"

#include "models/distance/bayes/kernel.hpp"
#include "models/distance/bayes/prior.hpp"
#include "support/surveys.hpp"

namespace iruka::internal::bayes {
namespace {

void expect_same_posterior(const Survey& survey, SightingsKernel kernel, const Prior& given) {
  const DetectionData& data = kernel.detection().data();
  const Coefficients prior = complete_prior(
      given, kernel.term_names(), data.design.rows(survey.covariates, survey.count()), survey.width);
  kernel.set_prior(prior);
  const Model model{survey,
                    data,
                    kernel.detection().form(),
                    kernel.size() - kernel.detection().size(),
                    to_own_terms(kernel.detection(), kernel.size()),
                    prior.mean,
                    generalised_inverse(prior.covariance).matrix};
  double factorials = 0;  // which the kernel leaves out
  for (const Sighting& one : survey.sightings)
    factorials += kernel.sizes() && one.own ? log_gamma(one.size) : 0;
  Vector centre = Vector::Constant(kernel.size(), 0.1);
  centre[0] = -0.8;
  if (model.form.key == KeyFunction::hazard_rate) centre[kernel.detection().scale_terms()] = 0.9;
  expect_same_density(kernel, differentiated<6>([&]<class T>(Point<T> at) -> T {
                        return log_posterior(model, at) + factorials;
                      }),
                      centre, 0.1);

  Vector gradient(kernel.size());
  kernel(centre, gradient);
  for (Index i = 0; i < survey.count(); ++i)
    EXPECT_NEAR(kernel.pointwise(i),
                log_sighting_density<double>(model, span_of(centre), i) - std::log(survey.width), 1e-9);
}

void expect_same_posteriors(const Survey& survey, const Prior& given) {
  for (const KeyFunction key : {KeyFunction::half_normal, KeyFunction::hazard_rate}) {
    for (const char* formula : {"1", "sea + glare"}) {
      SCOPED_TRACE(key_code(key) + " ~ " + formula);
      const DetectionKernel detection(std::make_shared<DetectionData>(survey, parse_formula(formula)), {key});
      expect_same_posterior(survey, {detection, std::nullopt}, given);
      for (const bool regression : {true, false})
        expect_same_posterior(survey, {detection, SizeKernel(survey, regression)}, given);
    }
  }
}

TEST(BayesModel, TheKernelIsTheModelWithDefaultPriors) { expect_same_posteriors(six_sightings(), {}); }

TEST(BayesModel, TheKernelIsTheModelWithAGivenPriorAndPooledDetection) {
  Survey survey = six_sightings();
  survey.sightings.back().own = false;
  const Matrix covariance = 0.2 * Matrix::Identity(2, 2) + Matrix::Constant(2, 2, 0.1);
  expect_same_posteriors(
      survey, {.detection = {{"scale:(Intercept)", "log_shape"}, Vector::Constant(2, 0.4), covariance},
               .size = {{"size:(Intercept)", "size:g"}, Vector::Constant(2, -0.3), covariance}});
}

}  // namespace
}  // namespace iruka::internal::bayes
