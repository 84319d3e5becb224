#include "models/status/trend/bayes/curve_kernel.hpp"

#include "numerics/simd/vector_math.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal::trend {
namespace {

constexpr double centre_precision = 1 / square(level_prior_sd);
constexpr double slope_precision = 1 / square(slope_prior_sd);

}  // namespace

CurveKernel::CurveKernel(Vector offsets, const Vector& sightings, Priors prior)
    : prior_(std::move(prior)),
      years_(offsets.size()),
      first_level_(1 + (has_process() ? 1 : 0) + (has_survey_error() ? 1 : 0)),
      first_survey_(first_level_ + (has_process() ? years_ : 1)),
      offsets_(std::move(offsets)),
      counts_(sightings),
      line_(offsets_, counts_, prior_),
      targets_(years_),
      gaps_(Vector::Zero(padded(years_))),
      ratios_(gaps_),
      by_gap_(years_),
      gap_slopes_(years_, 2),
      filter_{std::vector<Year<double>>(years_)},
      dual_filter_{std::vector<Year<Dual>>(years_)},
      state_{.levels = Vector(years_)} {}

Vector CurveKernel::centre() const {
  Vector at = Vector::Zero(size());
  if (first_level_ > 1) at[1] = std::log(prior_.tau_mean + prior_.omega_mean);
  return at;
}

void CurveKernel::set_targets(const double* log_exposure) {
  for (Index y = 0; y < years_; ++y) targets_[y] = counts_.log_observed[y] - log_exposure[y];
}

// Data fix the whole scatter far better than its split, so with both SDs the parameters are the logs of their
// root sum of squares and of their ratio. Returns their log prior.
CurveKernel::Dual CurveKernel::set_spreads(const double* at, Dual& process_sd, Dual& survey_sd) const {
  const Dual whole = exp(Dual(at[1], 2, 0));
  process_sd = has_process() ? whole : Dual(0);
  survey_sd = has_survey_error() ? whole : Dual(0);
  if (has_process() && has_survey_error()) {
    const double usual_gap = (offsets_[years_ - 1] - offsets_[0]) / static_cast<double>(years_ - 1);
    const Dual ratio = exp(Dual(at[2], 2, 1));
    survey_sd = whole / sqrt(1 + ratio * ratio);
    process_sd = survey_sd * ratio / std::sqrt(usual_gap);
  }
  Dual value = 0;
  if (has_process()) value += log(process_sd) - process_sd / prior_.tau_mean;
  if (has_survey_error()) value += log(survey_sd) - survey_sd / prior_.omega_mean;
  return value;
}

// From the last year back: what that year and the later ones say of its level. The prior of log N_ref is one
// more observation of the first.
template <class T>
void CurveKernel::run_filter(Filter<T>& filter, const T& process_sd, const T& survey_sd) const {
  T precision = 0;
  T mean = 0;
  T tilt = 0;
  T determinant = 1;
  filter.evidence = filter.score = filter.information = 0;
  const auto observe = [&](const T& weight, double target, double offset) {
    const T gain = weight / (precision + weight);
    const T surprise = target - mean;
    const T lever = offset - tilt;
    const T firmness = gain * precision;
    filter.evidence -= firmness * surprise * surprise / 2;
    filter.score += firmness * surprise * lever;
    filter.information += firmness * lever * lever;
    if (plain(precision) > 0) determinant *= firmness;
    mean += gain * surprise;
    tilt += gain * lever;
    precision += weight;
  };
  for (Index y = years_ - 1; y >= 0; --y) {
    Year<T>& year = filter.years[y];
    const T kept = has_survey_error() ? T(1 / (1 + survey_sd * survey_sd * counts_.weights[y])) : T(1);
    year.survey_pull = 1 - kept;
    year.survey_spread = has_survey_error() ? T(survey_sd * sqrt(kept)) : T(0);
    observe(kept * counts_.weights[y], targets_[y], offsets_[y]);
    year.pull = year.spread = 0;
    if (y == 0) {
      observe(T(centre_precision), prior_.centre, 0);
      year.pull = 1;
      year.spread = 1 / sqrt(precision);
    } else if (has_process()) {
      const double gap = offsets_[y] - offsets_[y - 1];
      const T carried = 1 / (1 + process_sd * process_sd * gap * precision);
      year.pull = 1 - carried;
      year.spread = process_sd * sqrt(gap * carried);
      precision *= carried;
    }
    year.mean = mean;
    year.tilt = tilt;
    if (y % 8 == 0 && first_level_ > 1) filter.evidence += log(std::exchange(determinant, T(1))) / 2;
  }
}

// From the first year on, calls visit(year, level, gap).
template <class T, class Visit>
void CurveKernel::walk(const Filter<T>& filter, const T& slope, const double* at, const Visit& visit) const {
  T level = 0;
  for (Index y = 0; y < years_; ++y) {
    const Year<T>& year = filter.years[y];
    if (y == 0 || has_process())
      level += T(year.pull * (year.mean - slope * year.tilt - level) + year.spread * at[first_level_ + y]);
    T gap = level + slope * offsets_[y] - targets_[y];
    if (has_survey_error()) gap += T(year.survey_spread * at[first_survey_ + y] - year.survey_pull * gap);
    visit(y, level, gap);
  }
}

// What the Poisson likelihood has beyond its normal approximation. Sets its derivatives by the gaps.
double CurveKernel::poisson_remainder() {
  vector_math().exp(gaps_.data(), ratios_.data(), gaps_.size());
  double value = 0;
  for (Index y = 0; y < years_; ++y) {
    by_gap_[y] = counts_.sightings[y] - counts_.observed[y] * ratios_[y] + counts_.weights[y] * gaps_[y];
    value += (counts_.sightings[y] + counts_.weights[y] * gaps_[y] / 2) * gaps_[y] -
             counts_.observed[y] * (ratios_[y] - 1);
  }
  return value;
}

// r, from its own parameter. Adds its part of the log density to `value`.
template <class T>
T CurveKernel::slope_at(const Filter<T>& filter, double own, T& value) const {
  if (prior_.range.empty()) {
    const T variance = 1 / (filter.information + slope_precision);
    value += (filter.score * filter.score * variance + log(variance) - square(own)) / 2;
    return filter.score * variance + sqrt(variance) * own;
  }
  const double within = logistic(own);
  const T slope = std::log(std::lerp(prior_.range[0], prior_.range[1], within));
  value += std::log(within * (1 - within)) + slope * (filter.score - filter.information * slope / 2);
  return slope;
}

// The log density, less the priors of the standard errors. Sets its derivatives by the parameters of tau and
// omega, and leaves the filter without them in `filter_`.
double CurveKernel::evaluate(const double* at, double* gradient) {
  Dual process_sd;
  Dual survey_sd;
  Dual value = set_spreads(at, process_sd, survey_sd);
  run_filter(dual_filter_, process_sd, survey_sd);
  value += dual_filter_.evidence;
  const Dual slope = slope_at(dual_filter_, at[0], value);
  walk(dual_filter_, slope, at, [&](Index y, const Dual&, const Dual& gap) {
    gaps_[y] = plain(gap);
    gap_slopes_.row(y) = gap.derivatives();
  });
  value += poisson_remainder();
  value.derivatives() += gap_slopes_.transpose().lazyProduct(by_gap_);
  std::copy_n(value.derivatives().data(), first_level_ - 1, gradient + 1);
  state_.slope = plain(slope);
  filter_.score = plain(dual_filter_.score);
  filter_.information = plain(dual_filter_.information);
  for (Index y = 0; y < years_; ++y) {
    const Year<Dual>& year = dual_filter_.years[y];
    filter_.years[y] = {plain(year.mean),   plain(year.tilt),        plain(year.pull),
                        plain(year.spread), plain(year.survey_pull), plain(year.survey_spread)};
  }
  return plain(value);
}

// The transpose of `walk`, which is linear. Returns the derivative by r.
double CurveKernel::chain_to_errors(double* gradient) const {
  double by_level = 0;
  double by_slope = 0;
  for (Index y = years_ - 1; y >= 0; --y) {
    const Year<double>& year = filter_.years[y];
    if (has_survey_error()) gradient[first_survey_ + y] = by_gap_[y] * year.survey_spread;
    const double by_total = by_gap_[y] * (1 - year.survey_pull);
    by_level += by_total;
    by_slope += by_total * offsets_[y] - by_level * year.pull * year.tilt;
    if (y == 0 || has_process()) gradient[first_level_ + y] = by_level * year.spread;
    by_level *= 1 - year.pull;
  }
  return by_slope;
}

double CurveKernel::operator()(const double* at, const double* log_exposure, double* gradient,
                               double* by_log_exposure) {
  if (first_level_ == 1) return line_(at, log_exposure, gradient, by_log_exposure);
  set_targets(log_exposure);
  double value = evaluate(at, gradient);
  const double by_slope = chain_to_errors(gradient);
  double slope = state_.slope;
  if (prior_.range.empty()) {
    const double variance = 1 / (filter_.information + slope_precision);
    gradient[0] = by_slope * std::sqrt(variance) - at[0];
    slope = (filter_.score + by_slope) * variance;
  } else {
    const double within = logistic(at[0]);
    const double growth = std::lerp(prior_.range[0], prior_.range[1], within);
    gradient[0] = (by_slope + filter_.score - filter_.information * slope) *
                      (prior_.range[1] - prior_.range[0]) * within * (1 - within) / growth +
                  1 - 2 * within;
  }
  // A target moves the linear model's mean by the posterior covariance times its weight. That covariance,
  // applied to the gradient, is the walk with the errors' derivatives in the place of the errors.
  if (by_log_exposure != nullptr)
    walk(filter_, slope, gradient,
         [&](Index y, double, double gap) { by_log_exposure[y] = by_gap_[y] - counts_.weights[y] * gap; });
  for (Index i = first_level_; i < size(); ++i) {
    value -= square(at[i]) / 2;
    gradient[i] -= at[i];
  }
  return value;
}

const CurveKernel::State& CurveKernel::state_at(const double* at, const double* log_exposure) {
  set_targets(log_exposure);
  Dual process_sd = 0;
  Dual survey_sd = 0;
  if (first_level_ > 1) set_spreads(at, process_sd, survey_sd);
  state_.process_sd = plain(process_sd);
  state_.survey_sd = plain(survey_sd);
  run_filter(filter_, state_.process_sd, state_.survey_sd);
  state_.slope = slope_at(filter_, at[0], filter_.evidence);
  walk(filter_, state_.slope, at, [&](Index y, double level, double) { state_.levels[y] = level; });
  return state_;
}

}  // namespace iruka::internal::trend
