#include "models/status/trend/checks.hpp"

#include "models/status/trend/curve.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal::trend {
namespace {

// The effects only move animals between blocks, so the totals of complete years must follow the curve.
void check_complete_years(const TrendData& data, const Vector& per_sighting, const TrendDraws& draws,
                          Result& result) {
  double statistic = 0;
  double complete = 0;
  for (Index y = 0; y < data.year_count(); ++y) {
    if (std::count(data.year_of.begin(), data.year_of.end(), y) < data.block_count()) continue;
    const double expected = draws.total(data.years[y]).mean();
    double sum = 0;
    double variance = 0;
    for (Index i = 0; i < per_sighting.size(); ++i) {
      if (data.year_of[i] != y) continue;
      const double in_block = expected * draws.shares.col(y * data.block_count() + data.block_of[i]).mean();
      sum += data.estimates[i].mean;
      variance += in_block * (per_sighting[i] + expected * data.errors.shared.row(i).squaredNorm());
    }
    statistic += square(sum - expected) / variance;
    ++complete;
  }
  if (complete > 2 && chi_square_tail(statistic, complete - 2) < 0.01) {
    warn(result, "poor-fit",
         "The yearly totals scatter about the trend more than their CVs allow, so the intervals are too "
         "narrow. Leave out --survey-sd 0, which allows no other error.");
  }
}

void check_spread(Result& result, const Vector& draws, double prior_mean, std::string_view flag) {
  if (prior_mean == 0 || draws.mean() < 5 * prior_mean) return;
  warn(result, "poor-fit",
       "The estimates jump about far more than their CVs and the prior allow: the fit needs an SD of {}, "
       "where {} expects "
       "{}. Look for a mistyped estimate or a change of method, or raise {}.",
       rounded(draws.mean(), 2), flag, prior_mean, flag);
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
void check_last_years(Result& result, const TrendData& data, const TrendDraws& draws,
                      const YearlyCounts& counts) {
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
    warn(result, "recent-change",
         "The last estimates lie {} the fitted total, as they do after a turn. The fit is slow to follow "
         "one, so the "
         "abundance and PBR may be too {}. Compare with a larger --process-sd.",
         lean < 0 ? "below" : "above", lean < 0 ? "high" : "low");
    return;
  }
}

double sd_of(const Vector& draws) { return std::sqrt((draws.array() - draws.mean()).square().mean()); }

void check_growth_range(Result& result, const Vector& growth, double least, double most) {
  if (sd_of(growth) > 0.9 * (most - least) / std::sqrt(12)) {
    warn(result, "growth-from-prior",
         "The data have hardly moved the growth rate from its prior, which is uniform from {} to {}. The "
         "chances of decline mostly reflect that range.",
         least, most);
  }
  // Twice the prior's share of the draws lie in an outer tenth of the range.
  const double tenth = (most - least) / 10;
  if (5 * std::max((growth.array() < least + tenth).count(), (growth.array() > most - tenth).count()) >
      growth.size()) {
    warn(result, "growth-on-bound",
         "The growth rate presses against an end of its range, {} to {}, so the true change may be greater. "
         "Widen --growth-range, or leave it out.",
         least, most);
  }
}

}  // namespace

void check_trend(Result& result, const TrendData& data, const TrendDraws& draws, const Vector& per_sighting,
                 const YearlyCounts& counts, const TrendOptions& options) {
  if (options.survey_sd == 0) check_complete_years(data, per_sighting, draws, result);
  check_spread(result, draws.process_sd, options.process_sd, "--process-sd");
  check_spread(result, draws.survey_sd, options.survey_sd, "--survey-sd");
  check_last_years(result, data, draws, counts);
  if (!data.growth_range.empty()) {
    check_growth_range(result, draws.slope.array().exp(), data.growth_range[0], data.growth_range[1]);
  } else if (sd_of(draws.slope) > 0.75 * slope_prior_sd) {
    warn(result, "growth-from-prior",
         "The data have hardly moved the growth rate from its prior, which allows a change of 25% a year "
         "either way. The "
         "chances of decline mostly reflect that prior.");
  }
}

}  // namespace iruka::internal::trend
