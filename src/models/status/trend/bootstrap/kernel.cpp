#include "models/status/trend/bootstrap/kernel.hpp"

#include "numerics/linear/small_cholesky.hpp"

namespace iruka::internal::trend {

YearIntegral::YearIntegral(const Vector& counts)
    : size_(counts.size()),
      counts_(counts.array().isNaN().select(0, counts)),
      log_counts_(counts_.cwiseMax(1e-300).array().log()),
      surveyed_(1 - counts.array().isNaN().cast<double>()) {
  for (Index j = 0; j < size_; ++j) {
    if (surveyed_[j] == 0) unsurveyed_.push_back(j);
  }
  xi_ = log_p_ = p_ = mu_ = gradient_ = step_ = from_log_p_ = from_p_ = work_ = by_linear_ = slopes_.delta =
      Vector::Zero(size_);
  observed_ = expected_ = inverse_ = Matrix::Zero(size_, size_);
}

// Scales the unsurveyed blocks to hold what the surveyed ones leave, if that is more than `least`, and sets
// xi.
void YearIntegral::share_remainder(const Vector& delta, double least) {
  double seen = 0;
  double unseen = 0;
  for (Index j = 0; j < size_ && !unsurveyed_.empty(); ++j)
    (surveyed_[j] == 0 ? unseen : seen) += std::exp(log_p_[j]);
  if (unseen > 0 && 1 - seen > least) {
    const double shift = std::log((1 - seen) / unseen);
    for (const Index j : unsurveyed_) log_p_[j] += shift;
  }
  xi_ = log_p_ - delta;
  xi_.array() -= xi_.mean();
}

void YearIntegral::start(const Vector& delta) {
  if (!warm_) {
    const double largest = delta.maxCoeff();
    for (Index j = 0; j < size_; ++j)
      log_p_[j] = surveyed_[j] == 0 ? 2 * (delta[j] - largest) - 3 : std::log(counts_[j] + 0.1) - log_total_;
  }
  // At the best mode the unsurveyed blocks are in the order of their deltas.
  for (const Index i : unsurveyed_) {
    for (const Index j : unsurveyed_) {
      if (delta[i] > delta[j] && log_p_[i] < log_p_[j]) std::swap(log_p_[i], log_p_[j]);
    }
  }
  share_remainder(delta);
}

// Half the Poisson deviance plus xi'xi / (2 sigma^2), with its gradient by xi.
double YearIntegral::evaluate(const Vector& delta) {
  log_p_ = delta + xi_;
  log_p_.array() -= log_p_.maxCoeff();
  for (Index j = 0; j < size_; ++j) p_[j] = std::exp(log_p_[j]);
  const double sum = p_.sum();
  p_ /= sum;
  log_p_.array() -= std::log(sum);
  mu_ = total_ * p_.cwiseProduct(surveyed_);
  excess_ = (mu_ - counts_).sum();
  gradient_ = mu_ - counts_ - excess_ * p_ + precision_ * xi_;
  return excess_ - (counts_.array() * (log_p_.array() + log_total_ - log_counts_.array())).sum() +
         precision_ * xi_.squaredNorm() / 2;
}

// J' diag(mu) J + I / sigma^2 - excess (diag(p) - p p'), with J = I - 1 p'. With no excess it is the expected
// information.
bool YearIntegral::factor_curvature(double excess, Matrix& factor) const {
  const double total = mu_.sum() + excess;
  for (Index j = 0; j < size_; ++j) {
    for (Index i = j; i < size_; ++i) factor(i, j) = (total * p_[j] - mu_[j]) * p_[i] - mu_[i] * p_[j];
    factor(j, j) += mu_[j] + precision_ - excess * p_[j];
  }
  return factor_in_place(factor, size_);
}

// The counts hold the surveyed shares firmly, so a step keeps to their straight line and bends the others.
void YearIntegral::move(const Vector& delta, double length) {
  log_p_ = from_log_p_ - length * (step_.array() - from_p_.dot(step_)).matrix();
  share_remainder(delta);
}

// Near a saddle, unsurveyed blocks are about level, and the way down gives one of them more. False if it does
// not help.
bool YearIntegral::favour_leader(const Vector& delta, double& value) {
  if (unsurveyed_.size() < 2) return false;
  const Vector before = xi_;
  log_p_[*std::max_element(unsurveyed_.begin(), unsurveyed_.end(),
                           [&](Index a, Index b) { return delta[a] < delta[b]; })] += 0.7;
  share_remainder(delta, 0);
  if (const double changed = evaluate(delta); changed < value) {
    value = changed;
    return true;
  }
  xi_ = before;
  evaluate(delta);
  return false;
}

// Newton's method. Leaves the factor of the observed information at the mode.
double YearIntegral::find_mode(const Vector& delta) {
  double value = evaluate(delta);
  for (int iteration = 0; iteration < 200; ++iteration) {
    const bool convex = factor_curvature(excess_, observed_);
    if (!convex && favour_leader(delta, value)) continue;
    if (!convex && !factor_curvature(0, observed_)) break;
    step_ = gradient_;
    solve_in_place(observed_, size_, step_.data());
    const double reach = step_.lpNorm<Eigen::Infinity>();
    if (convex && reach < 1e-8) return value;
    from_log_p_ = log_p_;
    from_p_ = p_;
    const double before = value;
    double length = std::min(1.0, 4 / reach);
    for (int attempt = 0; attempt < 30; ++attempt, length /= 3) {
      move(delta, length);
      value = evaluate(delta);
      if (value < before + 1e-13 * (1 + counts_.sum())) break;
    }
  }
  return NAN;
}

// log|H| / 2 for the expected information H, and the slopes of the whole, in which the mode moves too.
double YearIntegral::add_determinant() {
  if (!factor_curvature(0, expected_)) return NAN;
  invert_factored(expected_, inverse_);

  // With d_j = e_j - p and W = H^-1: q_j = d_j' W d_j, and v = the sum of mu_j d_j.
  Vector& v = step_;
  v = mu_ - mu_.sum() * p_;
  work_.noalias() = inverse_.lazyProduct(p_);
  by_linear_ =
      mu_.array() * (inverse_.diagonal().array() - 2 * work_.array() + p_.dot(work_)) / 2;  // mu q / 2
  const double by_log_total = by_linear_.sum();
  work_.noalias() = inverse_.lazyProduct(v);
  by_linear_.array() -= p_.array() * (by_log_total + work_.array() - work_.dot(p_));
  solve_in_place(observed_, size_, by_linear_.data());

  slopes_.delta = precision_ * (by_linear_ - xi_);
  slopes_.log_total = excess_ + by_log_total - by_linear_.dot(v);
  slopes_.log_sd = static_cast<double>(size_) -
                   precision_ * (xi_.squaredNorm() + inverse_.trace() - 2 * by_linear_.dot(xi_));
  // The factor's diagonal is stored inverted; scaling it by 1 / sigma^2 adds the normal's constant.
  double log_determinant = 0;
  for (Index j = 0; j < size_; j += 8)
    log_determinant -=
        std::log((expected_.diagonal().segment(j, std::min<Index>(8, size_ - j)) * precision_).prod());
  return log_determinant / 2;
}

double YearIntegral::operator()(const Vector& delta, double log_total, double sd) {
  // A warm start keeps the expected counts.
  log_p_.array() += log_total_ - log_total;
  log_total_ = log_total;
  total_ = std::exp(log_total);
  precision_ = 1 / square(sd);
  start(delta);
  const double at_mode = find_mode(delta);
  warm_ = std::isfinite(at_mode);
  return warm_ ? at_mode + add_determinant() : NAN;
}

LaplaceKernel::LaplaceKernel(const Matrix& counts, const Vector& offsets)
    : counts_(counts), offsets_(offsets), blocks_(counts.rows()) {
  offsets.cwiseAbs().minCoeff(&reference_);
  for (Index y = 0; y < counts.cols(); ++y) years_.emplace_back(counts.col(y));
}

double LaplaceKernel::operator()(const Vector& at, Vector& gradient) {
  delta_ = at.head(blocks_);
  reference_shares_ = delta_.array().exp();
  double value = 0;
  gradient.setZero();
  for (Index j = 0; j < blocks_; ++j) {
    const double count = counts_(j, reference_);
    if (std::isnan(count)) continue;
    gradient[j] = count - reference_shares_[j];
    value += gradient[j] + (count > 0 ? count * (delta_[j] - std::log(count)) : 0);
  }
  log_reference_ = std::log(reference_shares_.sum());
  reference_shares_ /= reference_shares_.sum();

  for (Index y = 0; y < offsets_.size(); ++y) {
    if (y == reference_) continue;
    value -= years_[y](delta_, log_reference_ + offsets_[y] * at[blocks_], std::exp(at[blocks_ + 1]));
    const YearIntegral::Slopes& slopes = years_[y].slopes();
    gradient.head(blocks_) -= slopes.delta + slopes.log_total * reference_shares_;
    gradient[blocks_] -= slopes.log_total * offsets_[y];
    gradient[blocks_ + 1] -= slopes.log_sd;
  }
  return value;
}

Vector LaplaceKernel::shares(Index year) const {
  return year == reference_ ? reference_shares_ : years_[year].shares();
}

// The reference year's counts. Blocks that it lacks get their mean, raised until no year has more than the
// total.
Vector LaplaceKernel::start(double log_growth, double lift) const {
  const Matrix known = counts_.array().isNaN().select(0, counts_);
  const Matrix at_reference = known * (-log_growth * offsets_).array().exp().matrix().asDiagonal();
  const Vector surveys = (!counts_.array().isNaN()).cast<double>().rowwise().sum();
  const Vector lacking =
      counts_.col(reference_).array().isNaN().select(at_reference.rowwise().sum().cwiseQuotient(surveys), 0);
  Vector expected = known.col(reference_).cwiseMax(0.5);
  if (lacking.sum() > 0)
    expected +=
        lift * lacking *
        std::max(1.0, (1.05 * at_reference.colwise().sum().maxCoeff() - expected.sum()) / lacking.sum());

  const Matrix gaps = ((at_reference.array() + 0.1).colwise() / expected.array()).log();
  const double spread = std::sqrt(counts_.array().isNaN().select(0, gaps).squaredNorm() / surveys.sum());
  Vector at(blocks_ + 2);
  at << expected.array().log(), log_growth, std::log(std::max(spread, 0.05));
  return at;
}

Optimum LaplaceKernel::fit(double least_growth, double most_growth) {
  Bounds bounds = Bounds::symmetric(blocks_ + 2, 40);
  bounds.lower.tail(2) << std::log(least_growth), std::log(1e-3);
  bounds.upper.tail(2) << std::log(most_growth), std::log(100);
  Optimum best;
  for (const double lift : {1.0, 3.0, 0.3}) {
    for (const double growth : {least_growth, most_growth}) {
      for (YearIntegral& year : years_) year.forget();
      const Optimum found = maximise(std::ref(*this), start(std::log(growth), lift), bounds, 1e-7);
      if (found.beats(best)) best = found;
    }
    if (best.converged) break;
  }
  if (best.converged) {
    Vector gradient(best.at.size());
    best.converged = std::isfinite((*this)(best.at, gradient));
  }
  return best;
}

}  // namespace iruka::internal::trend
