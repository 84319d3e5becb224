#include "models/distance/bayes/chains.hpp"

#include "models/distance/bayes/condensed_kernel.hpp"
#include "numerics/optimise/optimiser.hpp"

namespace iruka::internal::bayes {
namespace {

// Not where every school is of one animal, unless a prior says otherwise.
bool models_sizes(const Survey& survey, const Prior& prior) {
  const bool all_single = std::all_of(survey.sightings.begin(), survey.sightings.begin() + survey.own_count(),
                                      [](const Sighting& one) { return one.size == 1; });
  return survey.has_sizes && !(all_single && prior.size.terms.empty());
}

bool regresses_sizes(const BayesOptions& options, const Prior& prior) {
  return options.size.empty() ? prior.name.empty() || prior.has("size:g") : options.size == "regression";
}

CompletePrior set_prior(SightingsKernel& kernel, const Survey& survey, const Prior& given,
                        const CovariateMatch& match) {
  const Matrix design = kernel.detection().data().design.rows(survey.covariates, survey.count());
  CompletePrior prior = complete_prior(given, kernel.term_names(), design, survey.width, match.new_levels);
  kernel.set_prior(prior);
  return prior;
}

// So many SDs from the mode, each way along each axis. None unless the mode is a peak.
std::vector<Vector> points_around(const Vector& mode, const Matrix& information, double sds) {
  if (!information.allFinite()) return {};
  const Spectrum axes = spectrum(information);
  if (!(axes.values.minCoeff() > 0)) return {};
  std::vector<Vector> points;
  for (Index k = 0; k < mode.size(); ++k) {
    for (const double way : {-sds, sds})
      points.emplace_back(mode + way / std::sqrt(axes.values[k]) * axes.vectors.col(k));
  }
  return points;
}

// Three SDs from its mode, a normal's log density has fallen by 4.5. Here it must fall about so far.
bool is_nearly_normal(const LogDensity& model, const Vector& mode, const Matrix& information) {
  const std::vector<Vector> points = points_around(mode, information, 3);
  Vector gradient(mode.size());
  const double peak = model(mode, gradient);
  return !points.empty() && std::all_of(points.begin(), points.end(), [&](const Vector& point) {
    const double fall = peak - model(point, gradient);
    return fall > 3.3 && fall < 6.5;
  });
}

Vector mode_of(const SightingsKernel& kernel) {
  const LogDensity model = kernel;
  const Bounds bounds = Bounds::symmetric(kernel.size(), 20);
  Vector neutral = Vector::Zero(kernel.size());
  if (const std::optional<SizeKernel>& sizes = kernel.sizes()) neutral.tail(sizes->size()) = sizes->start();
  const Optimum mode = maximise(model, kernel.prior_mean(), bounds, 1e-4);
  const Optimum other = maximise(model, neutral, bounds, 1e-4);
  return other.beats(mode) ? other.at : mode.at;
}

SizeChoice choose_sizes(const Survey& survey, const BayesOptions& options, const Prior& prior,
                        const Formula& formula, const CovariateMatch& match, DetectionKernel curve) {
  if (!models_sizes(survey, prior)) return {};
  SizeChoice choice{.observed = options.size == "observed"};
  if (!choice.observed && curve.scale_terms() > 1) {
    curve.lift_zeros(curve.data().lifted_log_x.size() > 0);
    SightingsKernel alone(curve, std::nullopt);
    set_prior(alone, survey, prior, match);
    curve.log_likelihood(mode_of(alone));
    choice.link = size_link(survey, formula, curve,
                            regresses_sizes(options, prior) ? curve.g() : Vector::Ones(survey.count()));
    // A dozen sightings can hide a link that the earlier survey showed.
    if (prior.size_link) choice.link.matters = choice.link.favours_observed = choice.link.strong = true;
    choice.observed = options.size.empty() && choice.link.favours_observed;
  }
  choice.leaves_prior = choice.observed && !prior.size.terms.empty();
  return choice;
}

// The chains start around the mode.
Target target_of(LogDensity model, const Vector& mode, const Matrix& information) {
  Target target{std::move(model), mode, information.diagonal()};
  target.nearly_normal = is_nearly_normal(target.model, mode, information);
  for (double& value : target.spread) value = value > 4 ? 2 / std::sqrt(value) : 1;
  return target;
}

// Draws by a condensed kernel are kept only if the whole one bears them out.
Posterior sample_sightings(const SightingsKernel& kernel, const ChainPlan& plan) {
  const Vector mode = mode_of(kernel);
  const LogDensity whole = kernel;
  const Matrix information = observed_information(whole, mode);
  const std::vector<Vector> probes = points_around(mode, information, 5);
  if (const auto condensed = probes.empty() ? std::nullopt : condense(kernel, probes)) {
    Posterior posterior = sample(target_of(*condensed, mode, information), plan);
    if (agree_at(posterior.draws, whole, *condensed)) return posterior;
  }
  return sample(target_of(whole, mode, information), plan);
}

// Whether enough draws are spikes to reach into a 95% interval.
bool dwells_in_spike(const Chains& chains) {
  const Matrix& draws = chains.posterior.draws;
  Index tried = 0;
  Index spikes = 0;
  for (Index d = 0; d < draws.rows(); d += 1 + draws.rows() / 200, ++tried)
    spikes += static_cast<Index>(has_spike(chains.kernel.detection(), draws.row(d)));
  return 40 * spikes >= tried;
}

// Whether the distances of 0 make some outlying draw a spike, and a hundred times as likely. A short visit
// there leaves the interval alone, but can multiply the CV.
bool visits_spike(const Chains& chains) {
  DetectionKernel given = chains.kernel.detection();
  DetectionKernel lifted = given;
  lifted.lift_zeros(true);
  const std::vector<Index> rows = extreme_draws(chains.posterior.draws);
  return std::any_of(rows.begin(), rows.end(), [&](Index row) {
    const Vector at = chains.posterior.draws.row(row);
    return has_spike(given, at) && given.log_likelihood(at) - lifted.log_likelihood(at) > std::log(100);
  });
}

}  // namespace

CurveFit central_curve(const Chains& chains) {
  CurveFit curve{chains.kernel.detection(), {chains.posterior.draws.colwise().mean()}};
  curve.kernel.log_likelihood(curve.optimum.at);
  return curve;
}

Chains run_chains(const Survey& survey, const BayesOptions& options, const Prior& prior, KeyFunction key,
                  const Formula& formula) {
  const CovariateMatch match = match_covariates(prior, formula, survey.covariates);
  const auto data = std::make_shared<const DetectionData>(survey, formula, &match.extents);
  DetectionKernel detection(data, {key});
  const SizeChoice size = choose_sizes(survey, options, prior, formula, match, detection);
  Prior given = prior;
  if (size.observed) given.size = {};
  std::optional<SizeKernel> sizes;
  if (models_sizes(survey, given)) sizes.emplace(survey, !size.observed && regresses_sizes(options, given));
  const auto sampled = [&](bool lifted) {
    detection.lift_zeros(lifted);
    Chains chains{formula, given, SightingsKernel(detection, sizes), size, match};
    chains.lifted = lifted;
    chains.prior = set_prior(chains.kernel, survey, given, match);
    chains.posterior = sample_sightings(chains.kernel, ChainPlan(options, options));
    return chains;
  };
  Chains chains = sampled(false);
  // Distances of exactly 0 make the likelihood unbounded, and a dozen of them can outweigh the prior.
  if (data->lifted_log_x.size() > 0 && (dwells_in_spike(chains) || visits_spike(chains)))
    return sampled(true);
  return chains;
}

}  // namespace iruka::internal::bayes
