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
    if (gain > best.gain) best = {gain, std::exp(figures_at(model, found.at, false).values[0])};
  }
  return best.gain > 0 ? std::optional(best) : std::nullopt;
}

// Under the model, how often an animal is seen in a primary, given that it is, owes nothing to its past. The
// test is of the covariance of the two, with its variance under permutation within each primary.
double test_heterogeneity(const Data& data) {
  const std::vector<History>& animals = data.occasions.records;
  const Index count = std::ssize(animals);
  Eigen::ArrayXd past = Eigen::ArrayXd::Zero(count);
  double covariance = 0;
  double variance = 0;
  for (Index j = 0; j < data.counts.seen.size(); ++j) {
    const double seen = data.counts.seen[j];
    if (seen < 2) continue;
    const Index from = index_of(data.primary_of, j);
    const auto length = std::count(data.primary_of.begin(), data.primary_of.end(), j);
    const Eigen::ArrayXd times = Eigen::ArrayXd::NullaryExpr(count, [&](Index i) {
      return static_cast<double>(
          std::count(animals[i].seen.begin() + from, animals[i].seen.begin() + from + length, '1'));
    });
    const Eigen::ArrayXd weights =
        Eigen::ArrayXd::NullaryExpr(count, [&](Index i) { return times[i] > 0 ? animals[i].count : 0; });
    const Eigen::ArrayXd now = (times > 0).select(times - (weights * times).sum() / seen, 0);
    const Eigen::ArrayXd before = past - (weights * past).sum() / seen;
    covariance += (weights * now * before).sum();
    variance += (weights * now.square()).sum() * (weights * before.square()).sum() / (seen - 1);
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
  if (data.kind == Kind::robust) fit.heterogeneity_p_value = test_heterogeneity(data);
  fit.answer = fit.comparison.answer();
  if (capture::reported(fit.answer, "abundance").empty())
    give_up(
        "No abundance can be estimated by all the models that have weight. Remove --average, or the largest "
        "model.");
  return fit;
}

}  // namespace iruka::internal::recapture
