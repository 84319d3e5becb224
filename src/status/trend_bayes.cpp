#include "status/trend_bayes.hpp"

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
  for (Index i = 0; i < effort.size(); ++i) effort[i] = estimates[i].effort_unit == estimates[0].effort_unit ? estimates[i].effort : 0;
  if (effort.minCoeff() > 0) return effort;
  if (std::any_of(estimates.begin(), estimates.end(), [](const BlockEstimate& one) { return one.effort > 0; })) {
    note(result, "Effort is not known in one unit for all estimates, so each block's surveys are taken to have had the same.");
  }
  return Vector::Ones(effort.size());
}

// With one block no effect takes up the scatter about the curve, so that scatter is tested.
void check_single_block(const TrendData& data, const Vector& per_sighting, const TrendDraws& draws, Result& result) {
  note(result, "With one block there is no distribution to shift, so no additional SD is estimated.");
  double statistic = 0;
  for (Index i = 0; i < per_sighting.size(); ++i) {
    const double expected = std::exp(draws.total(data.years[data.year_of[i]]).array().log().mean());
    statistic += square(data.estimates[i].mean - expected) / (expected * per_sighting[i]);
  }
  if (per_sighting.size() > 2 && chi_square_tail(statistic, static_cast<double>(per_sighting.size() - 2)) < 0.01) {
    warn(result, "poor-fit", "The estimates scatter about the trend more than their CVs allow, so the intervals are too narrow. iruka combine --trend adds a variance for that.");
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
    units[i] = stated && one.mean > 0 ? one.mean * square(one.own_cv()) : (sums[block] > 0 ? pooled[block] : typical) / effort[i];
    if (one.mean > 0 && units[i] == 0) refuse("{}: the CV is 0, so the estimate would count as infinitely many sightings. Give its sampling error, however small.", one.place);
  }
  return units;
}

TrendModel::TrendModel(const TrendData& data, const Vector& per_sighting)
    : blocks_(data.block_count()), years_(data.year_count()), cells_(blocks_ * years_), reference_year_((data.years.front() + data.years.back()) / 2.0),
      least_growth_(data.least_growth), growth_span_(data.most_growth - data.least_growth), prior_centre_(std::log(data.block_means().sum())), offsets_(years_),
      sightings_(Array::Zero(cells_)), inverse_unit_(sightings_), shared_(Matrix::Zero(cells_, data.errors.shared.cols())), year_sums_(years_), year_terms_(years_) {
  for (Index y = 0; y < years_; ++y) offsets_[y] = data.years[y] - reference_year_;
  for (Index i = 0; i < per_sighting.size(); ++i) {
    const Index cell = data.year_of[i] * blocks_ + data.block_of[i];
    inverse_unit_[cell] = 1 / per_sighting[i];
    sightings_[cell] = data.estimates[i].mean / per_sighting[i];
    shared_.row(cell) = data.errors.shared.row(i);
  }
  shrink_ = root_shrink_ = gap_ = standard_ = linear_ = weight_ = by_linear_ = factor_ = Array::Ones(cells_);
  choose_anchors(data, per_sighting);
}

// Where a cell's estimate alone would put its log share, and how firmly.
void TrendModel::choose_anchors(const TrendData& data, const Vector& per_sighting) {
  Vector means = data.block_means();
  for (Index i = 0; i < per_sighting.size(); ++i) means[data.block_of[i]] = std::max(means[data.block_of[i]], 0.02 * per_sighting[i]);
  typical_delta_ = (means / means.sum()).array().log();
  information_ = anchor_ = Array::Zero(cells_);
  Vector by_block = Vector::Zero(blocks_);
  for (Index cell = 0; cell < cells_; ++cell) {
    const Index block = cell % blocks_;
    const double expected = means[block] * inverse_unit_[cell];
    if (expected == 0 || blocks_ == 1) continue;
    // One scoring step from the block's mean where there are few sightings, and the estimate itself where many.
    const double fitted = expected + (sightings_[cell] - expected) * expected / (expected + 4);
    information_[cell] = fitted * (1 - means[block] / means.sum());
    anchor_[cell] = typical_delta_[block] + std::log(fitted / expected) + (sightings_[cell] - fitted) / fitted;
    by_block[block] += 1 / (1 / fitted + 0.15);
  }
  by_block.array() += 0.1;
  level_weights_ = by_block / std::sqrt(by_block.sum());
}

Target TrendModel::target() const {
  Target target{*this, Vector::Zero(first_delta + blocks_ + cells_ + shared_.cols())};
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
  shrink_ = (1 + square(sd) * information_).inverse();
  root_shrink_ = shrink_.sqrt();
  for (Index y = 0; y < years_; ++y) gap_.segment(y * blocks_, blocks_) = anchor_.segment(y * blocks_, blocks_) - at.segment(first_delta, blocks_).array();
  standard_ = sd * information_ * shrink_ * gap_ + root_shrink_ * at.segment(first_delta + blocks_, cells_).array();
  linear_ = anchor_ - gap_ + sd * standard_;  // delta + xi
  vector_math().exp(linear_.data(), weight_.data(), cells_);
  for (Index y = 0; y < years_; ++y) year_sums_[y] = weight_.segment(y * blocks_, blocks_).sum();
  vector_math().log(root_shrink_.data(), by_linear_.data(), cells_);
  return by_linear_.sum() - standard_.square().sum() / 2;
}

// Leaves the derivatives by delta + xi in by_linear_, and that by log R in the place of R's logit.
double TrendModel::log_likelihood(const Vector& at, double log_growth, Vector& gradient) {
  double value = (sightings_ * linear_).sum();
  if (shared_.cols() > 0) {
    factor_ = shared_.lazyProduct(at.tail(shared_.cols()));
    value += (sightings_ * factor_).sum();
    vector_math().exp(factor_.data(), factor_.data(), cells_);
  }
  vector_math().log(year_sums_.data(), year_terms_.data(), years_);
  year_terms_ = at[log_reference] + log_growth * offsets_.array() - year_terms_.array();  // log(N_y / sum of weights)
  for (Index y = 0; y < years_; ++y) value += year_terms_[y] * sightings_.segment(y * blocks_, blocks_).sum();
  vector_math().exp(year_terms_.data(), year_terms_.data(), years_);

  by_linear_ = weight_ * factor_ * inverse_unit_;
  for (Index y = 0; y < years_; ++y) by_linear_.segment(y * blocks_, blocks_) *= year_terms_[y];  // m / u
  value -= by_linear_.sum();
  by_linear_ = sightings_ - by_linear_;
  if (shared_.cols() > 0) gradient.tail(shared_.cols()) = shared_.transpose().lazyProduct(by_linear_.matrix());
  gradient[log_reference] = gradient[growth_logit] = 0;
  for (Index y = 0; y < years_; ++y) {
    const double excess = by_linear_.segment(y * blocks_, blocks_).sum();
    gradient[log_reference] += excess;
    gradient[growth_logit] += excess * offsets_[y];
    by_linear_.segment(y * blocks_, blocks_) -= excess / year_sums_[y] * weight_.segment(y * blocks_, blocks_);
  }
  return value;
}

// Shares do not change when every delta moves alike, so that direction takes a firm prior of its own.
double TrendModel::block_prior(const Vector& at, Vector& gradient) const {
  const auto delta = at.segment(first_delta, blocks_);
  const double mean = delta.mean();
  const double level = level_weights_.dot(delta - typical_delta_);
  gradient.segment(first_delta, blocks_) = (mean - delta.array()).matrix() / square(delta_prior_sd) - level * level_weights_;
  return -((delta.array() - mean).square().sum() / square(delta_prior_sd) + square(level)) / 2;
}

// The chain rule through set_shares.
void TrendModel::chain_to_effects(const Vector& at, Vector& gradient) {
  const double sd = at[sigma];
  const auto raw = at.segment(first_delta + blocks_, cells_).array();
  Array& by_standard = linear_;
  by_standard = sd * by_linear_ - standard_;
  gradient.segment(first_delta + blocks_, cells_) = by_standard * root_shrink_;
  gradient[sigma] = (by_linear_ * standard_ + information_ * shrink_ * (by_standard * ((2 * shrink_ - 1) * gap_ - sd * root_shrink_ * raw) - sd)).sum();
  by_linear_ -= sd * by_standard * information_ * shrink_;
  for (Index y = 0; y < years_; ++y) gradient.segment(first_delta, blocks_) += by_linear_.segment(y * blocks_, blocks_).matrix();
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
  gradient[growth_logit] = gradient[growth_logit] / growth * growth_span_ * within * (1 - within) + 1 - 2 * within;
  gradient[sigma] -= at[sigma];
  gradient.tail(shared_.cols()) -= shared;
  return value + std::log(within * (1 - within)) - (square(distance) + square(at[sigma]) + shared.squaredNorm()) / 2;
}

void TrendModel::record(const Vector& at, Index row, TrendDraws& draws) {
  set_shares(at);
  draws.log_reference[row] = at[log_reference];
  draws.growth[row] = least_growth_ + growth_span_ * logistic(at[growth_logit]);
  draws.sd[row] = std::abs(at[sigma]);
  for (Index y = 0; y < years_; ++y) draws.shares.row(row).segment(y * blocks_, blocks_) = weight_.segment(y * blocks_, blocks_) / year_sums_[y];
}

TrendDraws sample_trend(const TrendData& data, const TrendOptions& options, Result& result) {
  const Vector per_sighting = animals_per_sighting(data, options.precision == "stated", result);
  const TrendModel model(data, per_sighting);
  const ChainPlan plan(options, options);
  const Posterior posterior = sample(model.target(), plan);
  const Index count = plan.draws();
  TrendDraws draws{model.reference_year(), Vector(count), Vector(count), Vector(count), Matrix(count, data.block_count() * data.year_count())};
  parallel_runs(count, 1000, options, "", [&](Index from, Index to) {
    TrendModel own = model;
    Vector at;
    for (Index row = from; row < to; ++row) own.record(at = posterior.draws.row(row), row, draws);
  });

  std::vector<Sampled> quantities{{{"growth"}, draws.growth}};
  if (data.block_count() > 1) quantities.push_back({{"additional_sd"}, draws.sd});
  for (const int year : {data.from, data.to}) quantities.push_back({{"abundance", total_label() + Labels{{"year", std::to_string(year)}}}, draws.total(year)});
  add_posterior(result, std::move(quantities), plan, posterior.divergences);

  for (Index i = 0; i < per_sighting.size(); ++i) add(result, point({"animals_per_sighting", {{"stratum", data.estimates[i].block}, {"year", data.estimates[i].year}}}, per_sighting[i]));
  if (data.block_count() == 1) check_single_block(data, per_sighting, draws, result);
  if (result.at("growth").se > 0.9 * (data.most_growth - data.least_growth) / std::sqrt(12)) {
    warn(result, "growth-from-prior", "The data have hardly moved the growth rate from its prior, which is uniform from {} to {}. The chances of decline mostly reflect that range.", data.least_growth, data.most_growth);
  }
  const double edge = 0.02 * (data.most_growth - data.least_growth);
  if (const double growth = value_of(result, "growth"); std::min(growth - data.least_growth, data.most_growth - growth) < 5 * edge) {
    warn(result, "growth-on-bound", "The growth rate presses against an end of its range, {} to {}, so the true change may be greater. Widen --growth-range.", data.least_growth, data.most_growth);
  }
  return draws;
}

}  // namespace iruka
