#include "models/distance/surface/residuals.hpp"

#include <map>
#include <set>

#include "numerics/special/quantile.hpp"

namespace iruka::internal::surface {
namespace {

// A few values stay as they are. A mean sea state is rounded, and anything else is put in quarters.
Covariate in_classes(Covariate condition) {
  const std::set<double> distinct(condition.values.begin(), condition.values.end());
  if (!condition.levels.empty() || distinct.size() <= 8) return condition;
  if (const double range = *distinct.rbegin() - *distinct.begin(); range >= 2 && range <= 8) {
    for (double& value : condition.values) value = std::round(value);
    return condition;
  }
  std::vector<double> values = condition.values;
  std::vector<double> edges;
  for (const double level : {0.0, 0.25, 0.5, 0.75, 1.0}) edges.push_back(quantile(values, level));
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  for (std::size_t k = 1; k < edges.size(); ++k)
    condition.levels.push_back(as_set(edges[k - 1]) + " to " + as_set(edges[k]));
  for (double& value : condition.values)
    value = static_cast<double>(std::lower_bound(edges.begin() + 1, edges.end(), value) - edges.begin() - 1);
  return condition;
}

void add_tallies(const Covariate& classes, const Labels& labels, const std::string& label, const Vector& y,
                 const Smoothed& fit, std::vector<Tally>& tallies) {
  std::map<double, Tally> of_class;
  for (Index i = 0; i < y.size(); ++i) {
    Tally& tally = of_class[classes.values[i]];
    tally.observed += y[i];
    tally.expected += fit.mu[i];
    tally.variance += fit.counts.phi * fit.counts.variance(fit.mu[i]);
  }
  if (!labels.empty() && (of_class.size() < 2 || of_class.size() > 12)) return;
  for (auto& [value, tally] : of_class) {
    tally.labels = labels + Labels{{label, classes.text(value)}};
    tallies.push_back(std::move(tally));
  }
}

// Where each segment is a line of its own, they follow each other within a stratum.
std::vector<Correlation> correlations_of(const Data& data, const Vector& y, const Smoothed& fit) {
  const std::vector<Index>& lines = data.segments.lines;
  const auto run_of = [&](Index i) {
    return std::ssize(data.survey.lines) == y.size() ? data.survey.lines[lines[i]].block : lines[i];
  };
  Vector residuals(y.size());
  for (Index i = 0; i < y.size(); ++i)
    residuals[i] = (y[i] - fit.mu[i]) / std::sqrt(fit.counts.variance(fit.mu[i]));
  residuals.array() -= residuals.mean();
  const double variance = residuals.array().square().mean();
  std::vector<Correlation> correlations;
  for (Index lag = 1; lag <= 10; ++lag) {
    double sum = 0;
    double pairs = 0;
    for (Index i = lag; i < y.size(); ++i) {
      if (run_of(i) != run_of(i - lag)) continue;
      sum += residuals[i] * residuals[i - lag];
      ++pairs;
    }
    if (pairs < 10) break;
    correlations.push_back({std::clamp(sum / pairs / variance, -1.0, 1.0), pairs});
  }
  return correlations;
}

}  // namespace

std::string Tally::name() const {
  return labels.size() == 1 ? labels[0].second : labels[0].second + " " + labels[1].second;
}

double Tally::misfit() const {
  const double deviance =
      Counts{Counts::Family::quasipoisson}.deviance(observed, expected) * expected / variance;
  return std::copysign(std::sqrt(std::max(deviance, 0.0)), observed - expected);
}

Residuals residuals_of(const Data& data, const Vector& y, const Smoothed& fit) {
  Covariate strata;
  for (const Block& block : data.survey.blocks) strata.levels.push_back(block.stratum);
  for (const Index line : data.segments.lines)
    strata.values.push_back(static_cast<double>(data.survey.lines[line].block));
  Residuals residuals{.correlations = correlations_of(data, y, fit)};
  add_tallies(strata, {}, "stratum", y, fit, residuals.tallies);
  add_tallies({"", std::vector<double>(y.size()), {"Total"}}, {}, "stratum", y, fit, residuals.tallies);
  for (const Covariate& condition : data.segments.conditions)
    add_tallies(in_classes(condition), {{"term", condition.name}}, "level", y, fit, residuals.tallies);
  return residuals;
}

}  // namespace iruka::internal::surface
