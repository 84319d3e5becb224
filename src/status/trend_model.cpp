#include "status/trend_model.hpp"

#include "inference/special.hpp"
#include "inference/vector_math.hpp"

namespace iruka {
namespace {

constexpr double reference_prior_sd = 2;
constexpr double delta_prior_sd = 3;

}  // namespace

TrendModel::TrendModel(const TrendData& data, const Vector& per_sighting)
    : blocks_(data.block_count()),
      years_(data.year_count()),
      reference_year_((data.years.front() + data.years.back()) / 2.0),
      least_growth_(data.least_growth),
      growth_span_(data.most_growth - data.least_growth),
      prior_centre_(std::log(data.block_means().sum())),
      cells_(Vector::NullaryExpr(years_, [&](Index y) { return data.years[y] - reference_year_; }), blocks_),
      shared_(Matrix::Zero(cells_.raw.size(), data.errors.shared.cols())) {
  for (Index i = 0; i < per_sighting.size(); ++i) {
    const Index place = data.block_of[i] * cells_.raw.rows() + data.year_of[i];
    cells_.sightings(place) = data.estimates[i].mean / per_sighting[i];
    cells_.inverse_unit(place) = 1 / per_sighting[i];
    shared_.row(place) = data.errors.shared.row(i);
  }
  mean_shared_ = shared_.transpose() * cells_.sightings.reshaped() / cells_.sightings.sum();
  choose_anchors(data, per_sighting);
}

void TrendModel::choose_anchors(const TrendData& data, const Vector& per_sighting) {
  Vector means = data.block_means();
  for (Index i = 0; i < per_sighting.size(); ++i)
    means[data.block_of[i]] = std::max(means[data.block_of[i]], 0.02 * per_sighting[i]);
  typical_delta_ = (means / means.sum()).array().log();
  Vector by_block = Vector::Constant(blocks_, 0.1);
  for (Index i = 0; i < per_sighting.size() && blocks_ > 1; ++i) {
    const Index y = data.year_of[i];
    const Index j = data.block_of[i];
    const double sightings = cells_.sightings(y, j);
    const double expected = means[j] * cells_.inverse_unit(y, j);
    if (expected == 0) continue;
    // One scoring step from the block's mean where there are few sightings, and the estimate itself where
    // many.
    const double fitted = expected + (sightings - expected) * expected / (expected + 4);
    cells_.information(y, j) = fitted * (1 - means[j] / means.sum());
    cells_.anchor(y, j) = typical_delta_[j] + std::log(fitted / expected) + (sightings - fitted) / fitted;
    by_block[j] += 1 / (1 / fitted + 0.15);
  }
  level_weights_ = by_block / std::sqrt(by_block.sum());
}

Target TrendModel::target() const {
  Target target{*this, Vector::Zero(first_delta + blocks_ + blocks_ * years_ + shared_.cols())};
  target.spread = Vector::Ones(target.centre.size());
  target.centre.head(first_delta) << prior_centre_, 0, 0.4;
  target.spread.head(first_delta) << 0.3, 1, 0.2;
  target.centre.segment(first_delta, blocks_) = typical_delta_;
  target.spread.segment(first_delta, blocks_).setConstant(0.4);
  return target;
}

// The data fix N_ref times the mean error far more firmly than either, so that product is the parameter.
double TrendModel::log_reference(const Vector& at) const {
  return at[log_seen] - mean_shared_.dot(at.tail(shared_.cols()));
}

// Shares do not change when every delta moves alike, so that direction takes a firm prior of its own.
double TrendModel::block_prior(const Vector& at, Vector& gradient) const {
  constexpr double precision = 1 / square(delta_prior_sd);
  const double* delta = &at[first_delta];
  double mean = 0;
  double level = 0;
  for (Index j = 0; j < blocks_; ++j) {
    mean += delta[j];
    level += level_weights_[j] * (delta[j] - typical_delta_[j]);
  }
  mean /= static_cast<double>(blocks_);
  double squares = 0;
  for (Index j = 0; j < blocks_; ++j) {
    gradient[first_delta + j] = precision * (mean - delta[j]) - level * level_weights_[j];
    squares += square(delta[j] - mean);
  }
  return -(precision * squares + square(level)) / 2;
}

// Returns their prior, and the sum of N / u log(factor).
double TrendModel::set_shared_errors(const Vector& at) {
  const VectorMath& math = vector_math();
  const auto errors = at.tail(shared_.cols());
  double* factor = cells_.factor.data();
  math.multiply(shared_.data(), errors.data(), factor, shared_.rows(), shared_.cols());
  const double value = math.dot(cells_.sightings.data(), factor, shared_.rows()) - errors.squaredNorm() / 2;
  math.exp(factor, factor, shared_.rows());
  return value;
}

void TrendModel::chain_to_shared_errors(const Vector& at, Vector& gradient) const {
  for (Index k = 0, place = at.size() - shared_.cols(); k < shared_.cols(); ++k, ++place)
    gradient[place] = vector_math().dot(shared_.col(k).data(), cells_.excess.data(), shared_.rows()) -
                      at[place] - gradient[log_seen] * mean_shared_[k];
}

double TrendModel::operator()(const Vector& at, Vector& gradient) {
  const Index first_raw = first_delta + blocks_;
  for (Index j = 0; j < blocks_; ++j) std::copy_n(&at[first_raw + j * years_], years_, &cells_.raw(0, j));
  const double within = logistic(at[growth_logit]);
  const double growth = least_growth_ + growth_span_ * within;
  const TrendCurve curve{log_reference(at), std::log(growth), at[sigma]};
  const double distance = (curve.log_reference - prior_centre_) / reference_prior_sd;

  double value = std::log(within * (1 - within)) - (square(distance) + square(at[sigma])) / 2;
  value += block_prior(at, gradient);
  if (shared_.cols() > 0) value += set_shared_errors(at);
  TrendCurve by_curve{};
  value += kernel_(cells_, curve, &at[first_delta], by_curve, &gradient[first_delta]);

  gradient[log_seen] = by_curve.log_reference - distance / reference_prior_sd;
  gradient[growth_logit] =
      by_curve.log_growth * (growth_span_ * within * (1 - within) / growth) + 1 - 2 * within;
  gradient[sigma] = by_curve.sd - at[sigma];
  for (Index j = 0; j < blocks_; ++j)
    std::copy_n(&cells_.by_raw(0, j), years_, &gradient[first_raw + j * years_]);
  chain_to_shared_errors(at, gradient);
  return value;
}

void TrendModel::record(const Vector& at, Index row, TrendDraws& draws) {
  unused_gradient_.resize(at.size());
  (*this)(at, unused_gradient_);
  draws.log_reference[row] = log_reference(at);
  draws.growth[row] = least_growth_ + growth_span_ * logistic(at[growth_logit]);
  draws.sd[row] = std::abs(at[sigma]);
  for (Index y = 0; y < years_; ++y)
    draws.shares.row(row).segment(y * blocks_, blocks_) = cells_.share.row(y);
}

}  // namespace iruka
