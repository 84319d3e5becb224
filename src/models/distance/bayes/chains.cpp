#include "models/distance/bayes/chains.hpp"

#include "numerics/optimise/optimiser.hpp"

namespace iruka::internal::bayes {
namespace {

// None without sizes, or where every school is of one animal and no prior says otherwise.
std::optional<SizeKernel> size_kernel(const Survey& survey, const BayesOptions& options, const Prior& prior) {
  const bool all_single = std::all_of(survey.sightings.begin(), survey.sightings.begin() + survey.own_count(),
                                      [](const Sighting& one) { return one.size == 1; });
  if (!survey.has_sizes || (all_single && prior.size.terms.empty())) return std::nullopt;
  return SizeKernel(survey, options.size.empty() ? prior.name.empty() || prior.has("size:g")
                                                 : options.size == "regression");
}

// Three SDs from its mode, a normal's log density has fallen by 4.5. Here it must fall about so far, each way
// along each axis.
bool is_nearly_normal(const LogDensity& model, const Vector& mode, const Matrix& information) {
  const Spectrum axes = spectrum(information);
  Vector gradient(mode.size());
  const double peak = model(mode, gradient);
  for (Index k = 0; k < mode.size(); ++k) {
    for (const double sds : {-3, 3}) {
      const double fall =
          peak - model(mode + sds / std::sqrt(axes.values[k]) * axes.vectors.col(k), gradient);
      if (!(fall > 3.3 && fall < 6.5)) return false;
    }
  }
  return true;
}

// The chains start around the mode.
Target target_of(const SightingsKernel& kernel) {
  Target target{kernel};
  const Bounds bounds = Bounds::symmetric(kernel.size(), 20);
  Vector neutral = Vector::Zero(kernel.size());
  if (const std::optional<SizeKernel>& sizes = kernel.sizes()) neutral.tail(sizes->size()) = sizes->start();
  Optimum mode = maximise(target.model, kernel.prior_mean(), bounds, 1e-4);
  if (Optimum other = maximise(target.model, neutral, bounds, 1e-4); other.beats(mode))
    mode = std::move(other);
  target.centre = mode.at;
  const Matrix information = observed_information(target.model, mode.at);
  target.nearly_normal = information.allFinite() && is_nearly_normal(target.model, mode.at, information);
  target.spread = information.diagonal();
  for (double& value : target.spread) value = value > 4 ? 2 / std::sqrt(value) : 1;
  return target;
}

// Whether enough draws are spikes to reach into a 95% interval.
bool strays_into_spike(const Chains& chains) {
  const Matrix& draws = chains.posterior.draws;
  Index tried = 0;
  Index spikes = 0;
  for (Index d = 0; d < draws.rows(); d += 1 + draws.rows() / 200, ++tried)
    spikes += static_cast<Index>(has_spike(chains.kernel.detection(), draws.row(d)));
  return 40 * spikes >= tried;
}

}  // namespace

CurveFit central_curve(const Chains& chains) {
  CurveFit curve{chains.kernel.detection(), {chains.posterior.draws.colwise().mean()}};
  curve.kernel.log_likelihood(curve.optimum.at);
  return curve;
}

Chains run_chains(const Survey& survey, const BayesOptions& options, const Prior& prior, KeyFunction key,
                  const Formula& formula) {
  const auto data = std::make_shared<const DetectionData>(survey, formula, &prior.detection.terms);
  const auto sampled = [&](bool lifted) {
    DetectionKernel detection(data, {key});
    detection.lift_zeros(lifted);
    Chains chains{formula, prior, SightingsKernel(std::move(detection), size_kernel(survey, options, prior))};
    chains.lifted = lifted;
    chains.prior = complete_prior(prior, chains.kernel.term_names(),
                                  data->design.rows(survey.covariates, survey.count()), survey.width);
    chains.kernel.set_prior(chains.prior);
    chains.posterior = sample(target_of(chains.kernel), ChainPlan(options, options));
    return chains;
  };
  Chains chains = sampled(false);
  // Distances of exactly 0 make the likelihood unbounded, and a dozen of them can outweigh the prior.
  if (data->lifted_log_x.size() > 0 && strays_into_spike(chains)) return sampled(true);
  return chains;
}

}  // namespace iruka::internal::bayes
