#include "models/status/trend/bayes/misfit.hpp"

#include "models/status/trend/bayes/model.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal::trend {
namespace {

// The effects only move animals between blocks, so the totals of complete years must follow the curve.
bool totals_scatter(const Data& data, const Sightings& sightings, const TrendDraws& draws) {
  double statistic = 0;
  double complete = 0;
  for (Index y = 0; y < data.year_count(); ++y) {
    if (!data.is_complete(y)) continue;
    const double expected = draws.total(data.years[y]).mean();
    double sum = 0;
    double variance = 0;
    for (Index i = 0; i < std::ssize(sightings.counts); ++i) {
      if (data.year_of[i] != y) continue;
      const double in_block = expected * draws.shares.col(y * data.block_count() + data.block_of[i]).mean();
      sum += data.estimates[i].mean;
      variance += in_block * (sightings.counts[i].u + expected * data.errors.shared.row(i).squaredNorm());
    }
    statistic += square(sum - expected) / variance;
    ++complete;
  }
  return complete > 2 && chi_square_tail(statistic, complete - 2) < 0.01;
}

std::optional<double> far_above_prior(const Vector& draws, double prior_mean) {
  if (prior_mean == 0 || draws.mean() < 5 * prior_mean) return std::nullopt;
  return draws.mean();
}

// The z statistic of the sharpest change of slope in the later half of a weighted regression.
double sharpest_turn(const Vector& years, const Vector& values, const Vector& weights) {
  const Vector centred = years.array() - years.dot(weights) / weights.sum();
  const Vector lever = weights.cwiseProduct(centred);
  double sharpest = 0;
  for (Index y = std::max<Index>(1, years.size() / 2 - 1); y + 1 < years.size(); ++y) {
    Vector hinge = (years.array() - years[y]).cwiseMax(0);
    hinge.array() -=
        hinge.dot(weights) / weights.sum() + centred.array() * hinge.dot(lever) / centred.dot(lever);
    const double z = hinge.cwiseProduct(weights).dot(values) / std::sqrt(hinge.cwiseAbs2().dot(weights));
    if (std::abs(z) > std::abs(sharpest)) sharpest = z;
  }
  return sharpest;
}

// The fit smooths, so it lags a turn. It follows too closely for its residuals alone to show one, so a turn
// in the estimates themselves counts if the last residuals lean the same way.
std::optional<double> last_lean(const Data& data, const TrendDraws& draws, const YearlyCounts& counts) {
  const Index count = data.year_count();
  // Anscombe's 3/8 makes the roots of small counts nearly normal.
  const Eigen::ArrayXd expected = counts.expected.array() + 0.375;
  const Vector residuals = 2 * (((counts.observed.array() + 0.375) / expected).sqrt() - 1);
  const Vector weights = (expected.inverse() + square(draws.survey_sd.mean())).inverse();
  const Vector years = Vector::NullaryExpr(count, [&](Index y) { return data.years[y]; });
  const Vector fitted =
      Vector::NullaryExpr(count, [&](Index y) { return draws.log_total(data.years[y]).mean(); });
  const double turn = sharpest_turn(years, fitted + residuals, weights);
  // The fit may put a large fall in the last, precise estimate down to survey error.
  const bool overruled = std::abs(residuals[count - 1]) > std::max(0.35, 4 / std::sqrt(expected[count - 1]));
  for (Index last = 1; last <= std::min<Index>(3, count / 2); ++last) {
    const double lean = residuals.tail(last).dot(weights.tail(last)) / std::sqrt(weights.tail(last).sum());
    if (!(last == 1 && overruled) && std::abs(lean) < (std::abs(turn) > 2.3 && turn * lean > 0 ? 0.4 : 2.3))
      continue;
    return lean;
  }
  return std::nullopt;
}

double sd_of(const Vector& draws) { return std::sqrt((draws.array() - draws.mean()).square().mean()); }

// Twice the prior's share of the draws lie in an outer tenth of the range.
bool presses_on_range(const Vector& growth, double least, double most) {
  const double tenth = (most - least) / 10;
  return 5 * std::max((growth.array() < least + tenth).count(), (growth.array() > most - tenth).count()) >
         growth.size();
}

}  // namespace

Misfit find_misfit(const Data& data, const Sightings& sightings, const TrendDraws& draws,
                   const YearlyCounts& counts) {
  const Priors& priors = sightings.priors;
  Misfit misfit{.totals_scatter = priors.omega_mean == 0 && totals_scatter(data, sightings, draws),
                .tau = far_above_prior(draws.process_sd, priors.tau_mean),
                .omega = far_above_prior(draws.survey_sd, priors.omega_mean),
                .last_lean = last_lean(data, draws, counts)};
  if (priors.range.empty()) {
    misfit.growth_from_prior = sd_of(draws.slope) > 0.75 * slope_prior_sd;
  } else {
    const Vector growth = draws.slope.array().exp();
    misfit.growth_from_prior = sd_of(growth) > 0.9 * (priors.range[1] - priors.range[0]) / std::sqrt(12);
    misfit.growth_on_bound = presses_on_range(growth, priors.range[0], priors.range[1]);
  }
  return misfit;
}

}  // namespace iruka::internal::trend
