#include "status/trend_bayes.hpp"

#include <numeric>

#include "inference/parallel.hpp"
#include "inference/posterior_rows.hpp"
#include "inference/special.hpp"
#include "inference/vector_math.hpp"

namespace iruka {
namespace {

constexpr double reference_prior_sd = 2;
constexpr double delta_prior_sd = 3;

// Each estimate's effort, or 1 for all unless all have it in one unit.
Vector comparable_effort(const BlockEstimates& estimates, Result& result) {
  Vector effort(estimates.size());
  for (Index i = 0; i < effort.size(); ++i)
    effort[i] = estimates[i].effort_unit == estimates[0].effort_unit ? estimates[i].effort : 0;
  if (effort.minCoeff() > 0) return effort;
  if (std::any_of(estimates.begin(), estimates.end(),
                  [](const BlockEstimate& one) { return one.effort > 0; })) {
    note(result,
         "Effort is not known in one unit for all estimates, so each block's surveys are taken to have had "
         "the same.");
  }
  return Vector::Ones(effort.size());
}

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
         "narrow. "
         "iruka combine --trend adds a variance for that.");
  }
}

}  // namespace

Vector animals_per_sighting(const TrendData& data, bool stated, Result& result) {
  const Vector effort = comparable_effort(data.estimates, result);
  Vector variances = Vector::Zero(data.block_count());
  Vector sums = variances;
  for (Index i = 0; i < effort.size(); ++i) {
    const BlockEstimate& one = data.estimates[i];
    variances[data.block_of[i]] += square(one.mean * one.own_cv()) * effort[i];
    sums[data.block_of[i]] += one.mean;
  }
  const Vector pooled = (sums.array() > 0).select(variances.cwiseQuotient(sums), 0);
  const double typical = pooled.sum() / static_cast<double>((sums.array() > 0).count());
  Vector units(effort.size());
  for (Index i = 0; i < effort.size(); ++i) {
    const BlockEstimate& one = data.estimates[i];
    const Index block = data.block_of[i];
    units[i] = stated && one.mean > 0 ? one.mean * square(one.own_cv())
                                      : (sums[block] > 0 ? pooled[block] : typical) / effort[i];
    if (one.mean > 0 && units[i] == 0)
      refuse(
          "{}: the CV is 0, so the estimate would count as infinitely many sightings. Give its sampling "
          "error, however small.",
          one.place);
  }
  return units;
}

TrendModel::TrendModel(const TrendData& data, const Vector& per_sighting)
    : blocks_(data.block_count()),
      years_(data.year_count()),
      reference_year_((data.years.front() + data.years.back()) / 2.0),
      least_growth_(data.least_growth),
      growth_span_(data.most_growth - data.least_growth),
      prior_centre_(std::log(data.block_means().sum())),
      offsets_(years_),
      cells_(blocks_ * years_),
      shared_(Matrix::Zero(blocks_ * years_, data.errors.shared.cols())) {
  for (Index y = 0; y < years_; ++y) offsets_[y] = data.years[y] - reference_year_;
  for (Index i = 0; i < per_sighting.size(); ++i) {
    const Index place = data.year_of[i] * blocks_ + data.block_of[i];
    cells_[place] = {data.estimates[i].mean / per_sighting[i], 1 / per_sighting[i]};
    shared_.row(place) = data.errors.shared.row(i);
  }
  linear_ = weights_ = factors_ = Vector::Ones(padded(std::ssize(cells_)));
  sums_ = log_sums_ = totals_ = Vector::Ones(padded(years_));
  choose_anchors(data, per_sighting);
}

// Where a cell's estimate alone would put its log share, and how firmly.
void TrendModel::choose_anchors(const TrendData& data, const Vector& per_sighting) {
  Vector means = data.block_means();
  for (Index i = 0; i < per_sighting.size(); ++i)
    means[data.block_of[i]] = std::max(means[data.block_of[i]], 0.02 * per_sighting[i]);
  typical_delta_ = (means / means.sum()).array().log();
  Vector by_block = Vector::Zero(blocks_);
  for (Index place = 0; place < std::ssize(cells_); ++place) {
    Cell& cell = cells_[place];
    const Index block = place % blocks_;
    const double expected = means[block] * cell.inverse_unit;
    if (expected == 0 || blocks_ == 1) continue;
    // One scoring step from the block's mean where there are few sightings, and the estimate itself where
    // many.
    const double fitted = expected + (cell.sightings - expected) * expected / (expected + 4);
    cell.information = fitted * (1 - means[block] / means.sum());
    cell.anchor = typical_delta_[block] + std::log(fitted / expected) + (cell.sightings - fitted) / fitted;
    by_block[block] += 1 / (1 / fitted + 0.15);
  }
  by_block.array() += 0.1;
  level_weights_ = by_block / std::sqrt(by_block.sum());
}

Target TrendModel::target() const {
  Target target{*this, Vector::Zero(first_delta + blocks_ + std::ssize(cells_) + shared_.cols())};
  target.spread = Vector::Ones(target.centre.size());
  target.centre.head(first_delta) << prior_centre_, 0, 0.4;
  target.spread.head(first_delta) << 0.3, 1, 0.2;
  target.centre.segment(first_delta, blocks_) = typical_delta_;
  target.spread.segment(first_delta, blocks_).setConstant(0.4);
  return target;
}

// xi / sigma is its mean and SD given the cell's anchor, around a parameter of about unit variance. That is
// the non-centred form where sightings are few and the centred one where many. Returns the prior of xi.
double TrendModel::set_shares(const Vector& at) {
  const double sd = at[sigma];
  const double* raw = &at[first_delta + blocks_];
  double log_prior = 0;
  double jacobian = 1;
  for (Index y = 0, i = 0; y < years_; ++y) {
    for (Index j = 0; j < blocks_; ++j, ++i) {
      Cell& cell = cells_[i];
      const double delta = at[first_delta + j];
      cell.standard = raw[i];
      if (cell.information > 0) {
        cell.shrink = 1 / (1 + square(sd) * cell.information);
        cell.root_shrink = std::sqrt(cell.shrink);
        cell.standard =
            sd * cell.information * cell.shrink * (cell.anchor - delta) + cell.root_shrink * raw[i];
        jacobian *= cell.root_shrink;
        if (jacobian < 1e-200) log_prior += std::log(std::exchange(jacobian, 1));
      }
      linear_[i] = delta + sd * cell.standard;
      log_prior -= square(cell.standard) / 2;
    }
  }
  vector_math().exp(linear_.data(), weights_.data(), linear_.size());
  for (Index y = 0; y < years_; ++y)
    sums_[y] = std::accumulate(&weights_[y * blocks_], &weights_[y * blocks_] + blocks_, 0.0);
  return log_prior + std::log(jacobian);
}

// Leaves the derivatives by delta + xi in the cells, and that by log R in the place of R's logit.
double TrendModel::log_likelihood(const Vector& at, double log_growth, Vector& gradient) {
  const VectorMath& math = vector_math();
  const Index count = std::ssize(cells_);
  if (shared_.cols() > 0) {
    factors_.setZero();
    factors_.head(count) = shared_.lazyProduct(at.tail(shared_.cols()));
    linear_ += factors_;
    linear_.tail(linear_.size() - count).setZero();
    math.exp(factors_.data(), factors_.data(), factors_.size());
  }
  math.log(sums_.data(), log_sums_.data(), sums_.size());
  totals_.setZero();
  totals_.head(years_) = at[log_reference] + log_growth * offsets_.array();
  log_sums_ -= totals_;
  math.exp(totals_.data(), totals_.data(), totals_.size());

  double value = 0;
  gradient[log_reference] = gradient[growth_logit] = 0;
  for (Index y = 0; y < years_; ++y) {
    const double per_sum = 1 / sums_[y];
    double excess = 0;
    for (Index i = y * blocks_; i < (y + 1) * blocks_; ++i) {
      Cell& cell = cells_[i];
      const double expected = totals_[y] * per_sum * weights_[i] * factors_[i] * cell.inverse_unit;  // m / u
      value += cell.sightings * (linear_[i] - log_sums_[y]) - expected;
      excess += cell.slope = factors_[i] = cell.sightings - expected;
    }
    for (Index i = y * blocks_; i < (y + 1) * blocks_; ++i) cells_[i].slope -= excess * per_sum * weights_[i];
    gradient[log_reference] += excess;
    gradient[growth_logit] += excess * offsets_[y];
  }
  gradient.tail(shared_.cols()) = shared_.transpose().lazyProduct(factors_.head(count));
  factors_.setOnes();
  return value;
}

// Shares do not change when every delta moves alike, so that direction takes a firm prior of its own.
double TrendModel::block_prior(const Vector& at, Vector& gradient) const {
  const auto delta = at.segment(first_delta, blocks_);
  const double mean = delta.mean();
  const double level = level_weights_.dot(delta - typical_delta_);
  gradient.segment(first_delta, blocks_) =
      (mean - delta.array()).matrix() / square(delta_prior_sd) - level * level_weights_;
  return -((delta.array() - mean).square().sum() / square(delta_prior_sd) + square(level)) / 2;
}

// The chain rule through set_shares.
void TrendModel::chain_to_effects(const Vector& at, Vector& gradient) {
  const double sd = at[sigma];
  const Index first_raw = first_delta + blocks_;
  double by_sd = 0;
  for (Index y = 0, i = 0; y < years_; ++y) {
    for (Index j = 0; j < blocks_; ++j, ++i) {
      const Cell& cell = cells_[i];
      const double by_standard = sd * cell.slope - cell.standard;
      const double pull = cell.information * cell.shrink;
      const double gap = cell.anchor - at[first_delta + j];
      gradient[first_raw + i] = by_standard * cell.root_shrink;
      gradient[first_delta + j] += cell.slope - sd * pull * by_standard;
      by_sd +=
          cell.slope * cell.standard +
          pull *
              (by_standard * ((2 * cell.shrink - 1) * gap - sd * cell.root_shrink * at[first_raw + i]) - sd);
    }
  }
  gradient[sigma] = by_sd;
}

double TrendModel::operator()(const Vector& at, Vector& gradient) {
  const double within = logistic(at[growth_logit]);
  const double growth = least_growth_ + growth_span_ * within;
  double value = set_shares(at);
  value += log_likelihood(at, std::log(growth), gradient);
  value += block_prior(at, gradient);
  chain_to_effects(at, gradient);

  const double distance = (at[log_reference] - prior_centre_) / reference_prior_sd;
  const auto shared = at.tail(shared_.cols());
  gradient[log_reference] -= distance / reference_prior_sd;
  gradient[growth_logit] =
      gradient[growth_logit] / growth * growth_span_ * within * (1 - within) + 1 - 2 * within;
  gradient[sigma] -= at[sigma];
  gradient.tail(shared_.cols()) -= shared;
  return value + std::log(within * (1 - within)) -
         (square(distance) + square(at[sigma]) + shared.squaredNorm()) / 2;
}

void TrendModel::record(const Vector& at, Index row, TrendDraws& draws) {
  set_shares(at);
  draws.log_reference[row] = at[log_reference];
  draws.growth[row] = least_growth_ + growth_span_ * logistic(at[growth_logit]);
  draws.sd[row] = std::abs(at[sigma]);
  for (Index y = 0; y < years_; ++y)
    draws.shares.row(row).segment(y * blocks_, blocks_) = weights_.segment(y * blocks_, blocks_) / sums_[y];
}

TrendDraws sample_trend(const TrendData& data, const TrendOptions& options, Result& result) {
  const Vector per_sighting = animals_per_sighting(data, options.precision == "stated", result);
  const TrendModel model(data, per_sighting);
  const ChainPlan plan(options, options);
  const Posterior posterior = sample(model.target(), plan);
  const Index count = plan.draws();
  TrendDraws draws{model.reference_year(), Vector(count), Vector(count), Vector(count),
                   Matrix(count, data.block_count() * data.year_count())};
  parallel_runs(count, 1000, options, "", [&](Index from, Index to) {
    TrendModel own = model;
    Vector at;
    for (Index row = from; row < to; ++row) own.record(at = posterior.draws.row(row), row, draws);
  });

  std::vector<Sampled> quantities{{{"growth"}, draws.growth}};
  if (data.block_count() > 1) quantities.push_back({{"additional_sd"}, draws.sd});
  for (const int year : {data.from, data.to})
    quantities.push_back(
        {{"abundance", total_label() + Labels{{"year", std::to_string(year)}}}, draws.total(year)});
  add_posterior(result, std::move(quantities), plan, posterior.divergences);

  for (Index i = 0; i < per_sighting.size(); ++i)
    add(result, point({"animals_per_sighting",
                       {{"stratum", data.estimates[i].block}, {"year", data.estimates[i].year}}},
                      per_sighting[i]));
  if (data.block_count() == 1)
    note(result, "With one block there is no distribution to shift, so no additional SD is estimated.");
  check_complete_years(data, per_sighting, draws, result);
  if (result.at("growth").se > 0.9 * (data.most_growth - data.least_growth) / std::sqrt(12)) {
    warn(result, "growth-from-prior",
         "The data have hardly moved the growth rate from its prior, which is uniform from {} to {}. The "
         "chances of decline mostly reflect that range.",
         data.least_growth, data.most_growth);
  }
  // Twice the prior's share of the draws lie in an outer tenth of the range.
  const double tenth = (data.most_growth - data.least_growth) / 10;
  if (5 * std::max((draws.growth.array() < data.least_growth + tenth).count(),
                   (draws.growth.array() > data.most_growth - tenth).count()) >
      count) {
    warn(result, "growth-on-bound",
         "The growth rate presses against an end of its range, {} to {}, so the true change may be greater. "
         "Widen --growth-range.",
         data.least_growth, data.most_growth);
  }
  return draws;
}

}  // namespace iruka
