#include "models/capture/recapture/fit.hpp"

#include "models/capture/recapture/estimators.hpp"
#include "models/capture/recapture/fitted_model.hpp"

namespace iruka::internal::recapture {
namespace {

capture::Comparison compare_models(const Data& data, const std::vector<Specification>& models,
                                   const capture::Criterion& criterion, const RecaptureOptions& options) {
  Names names;
  for (const Specification& model : models) names.push_back(model.name(data.kind));
  std::vector<std::optional<FittedModel>> fitted(models.size());
  capture::Comparison comparison = capture::compare(
      names, [&](Index i) { return fitted[i].emplace(data, models[i], criterion).fit(); }, criterion,
      options);
  capture::ModelFit& best = comparison.models[0];
  if (const std::optional<FittedModel>& own = fitted[index_of(names, best.name)])
    own->add_limits(best.quantities);
  return comparison;
}

std::optional<BetterMixture> try_mixtures(const Data& data, std::vector<Specification> models,
                                          const capture::Comparison& fits) {
  const auto is_mixture = [](const Specification& model) { return model.mixture; };
  if (std::ssize(data.primary_of) < least_for_mixture ||
      std::any_of(models.begin(), models.end(), is_mixture))
    return std::nullopt;
  const capture::Criterion& criterion = fits.criterion;
  BetterMixture best;
  for (Specification& specification : models) {
    const auto has_name = [&](const capture::ModelFit& fit) {
      return fit.name == specification.name(data.kind);
    };
    if (std::none_of(fits.models.begin(), fits.models.end(), has_name)) continue;
    specification.mixture = true;
    const Likelihood model(data, specification);
    if (criterion.sample_size < static_cast<double>(model.size() + 2)) continue;
    const Optimum found = model.fit();
    const double gain = criterion.score(fits.models[0]) -
                        criterion.score({true, found.value, static_cast<double>(model.size())});
    const double size = std::exp(figures_at(model, found.at, false).values[0]);
    if (gain > best.gain)
      best = {gain, size <= most_per_animal_seen * data.counts.animals ? std::optional(size) : std::nullopt};
  }
  return best.gain > 0 ? std::optional(best) : std::nullopt;
}

// How often each animal was seen in a primary, and its weight, which is 0 unless it is known to have been
// there: in POPAN from other occasions, and in the robust design from this primary.
std::pair<Eigen::ArrayXd, Eigen::ArrayXd> sightings_in(const Data& data, Index primary) {
  const std::vector<History>& animals = data.occasions.records;
  const auto [from, to] = std::equal_range(data.primary_of.begin(), data.primary_of.end(), primary);
  Eigen::ArrayXd times(animals.size());
  Eigen::ArrayXd weights(animals.size());
  for (Index i = 0; i < times.size(); ++i) {
    const auto start = animals[i].seen.begin() + (from - data.primary_of.begin());
    times[i] = static_cast<double>(std::count(start, start + (to - from), '1'));
    const bool there =
        data.kind == Kind::popan ? animals[i].first() < primary && primary < animals[i].last() : times[i] > 0;
    weights[i] = there ? animals[i].count : 0;
  }
  return {times, weights};
}

// Under the model, how often such an animal is seen owes nothing to its past. The test is of the covariance
// of the two, with its variance under permutation within each primary.
double test_heterogeneity(const Data& data) {
  Eigen::ArrayXd past = Eigen::ArrayXd::Zero(std::ssize(data.occasions.records));
  double covariance = 0;
  double variance = 0;
  for (Index j = 0; j < data.counts.seen.size(); ++j) {
    const auto [times, weights] = sightings_in(data, j);
    const double there = weights.sum();
    if (there < 2) continue;
    const Eigen::ArrayXd now = (weights > 0).select(times - (weights * times).sum() / there, 0);
    const Eigen::ArrayXd before = past - (weights * past).sum() / there;
    covariance += (weights * now * before).sum();
    variance += (weights * now.square()).sum() * (weights * before.square()).sum() / (there - 1);
    past += now;
  }
  return variance > 1e-9 ? normal_cdf(-covariance / std::sqrt(variance)) : 1;
}

}  // namespace

Fit fit_plan(const Data& data, const Plan& plan, const RecaptureOptions& options, Record record) {
  const bool closed = data.kind == Kind::closed;
  Fit fit{.method = plan.method,
          .full = !plan.models.empty() && plan.models[0].full,
          .tests = closed ? capture::CaptureTests() : capture::test_captures(data.primaries)};
  const capture::Criterion criterion{
      closed ? data.counts.animals * static_cast<double>(data.primary_of.size()) : data.counts.caught.sum(),
      closed ? "chances to see an animal" : "captures",
      capture::chosen_c_hat(options, fit.tests.c_hat, record)};
  const double c_hat = criterion.c_hat.value_or(1);
  if (plan.method == Plan::Method::likelihood) {
    fit.comparison = compare_models(data, plan.models, criterion, options);
    if (closed) fit.mixture = try_mixtures(data, plan.models, fit.comparison);
  } else {
    fit.comparison = {
        criterion,
        {plan.method == Plan::Method::chapman ? chapman(data, c_hat) : chao(data, plan.models[0].p, c_hat)}};
  }
  if (!closed) fit.heterogeneity_p_value = test_heterogeneity(data);
  fit.answer = fit.comparison.answer();
  if (capture::reported(fit.answer, "abundance").empty())
    give_up(
        "No abundance can be estimated by all the models that have weight. Remove --average, or the largest "
        "model.");
  return fit;
}

}  // namespace iruka::internal::recapture
