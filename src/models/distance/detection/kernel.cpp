#include "models/distance/detection/kernel.hpp"

#include "models/distance/detection/model.hpp"
#include "numerics/simd/vector_math.hpp"

namespace iruka::internal {
namespace {

// rows * the leading coefficients.
void linear_predictor(const Matrix& rows, const Vector& at, Index terms, Vector& out) {
  vector_math().multiply(rows.data(), at.data(), out.data(), rows.rows(), terms);
}

}  // namespace

DetectionKernel::DetectionKernel(std::shared_ptr<const DetectionData> data, CurveForm form)
    : data_(std::move(data)),
      form_(std::move(form)),
      scale_terms_(form_.key == KeyFunction::uniform ? 0 : data_->rows.cols()),
      key_terms_(scale_terms_ + (form_.key == KeyFunction::hazard_rate ? 1 : 0)),
      areas_(data_->profile_rows.rows()) {
  log_scales_ = log_areas_ = profile_work_ = Vector::Zero(std::ssize(areas_));
  forget_sightings();
  area_by_terms_.resize(std::ssize(areas_), std::ssize(form_.orders));
  set_weights(Vector::Ones(data_->x.size()));
}

void DetectionKernel::forget_sightings() {
  g_ = log_g_ = by_scale_ = by_shape_ = Vector();
  by_terms_.resize(0, std::ssize(form_.orders));
}

void DetectionKernel::make_room() {
  const Index count = data_->x.size();
  g_.setOnes(count);
  for (Vector* values : {&log_g_, &by_scale_, &by_shape_}) values->setZero(count);
  by_terms_.resize(count, Eigen::NoChange);
}

Names DetectionKernel::term_names() const {
  Names names = scale_terms_ > 0 ? data_->design.names("scale:") : Names();
  if (key_terms_ > scale_terms_) names.emplace_back("log_shape");
  for (const int order : form_.orders)
    names.push_back(fmt::format("{}:{}", series_code(form_.series), order));
  return names;
}

void DetectionKernel::set_weights(Vector weights) {
  weights_ = std::move(weights);
  profile_weights_ = Vector::Zero(std::ssize(areas_));
  for (Index i = 0; i < weights_.size(); ++i) profile_weights_[data_->profiles.of_row[i]] += weights_[i];
}

KeyCurve DetectionKernel::key_curve(const Vector& at, Index profile) const {
  return {form_.key, data_->profile_rows.row(profile).head(scale_terms_).dot(at.head(scale_terms_)),
          key_terms_ > scale_terms_ ? std::exp(at[scale_terms_]) : 1};
}

double DetectionKernel::series(const Vector& at, double x) const {
  double sum = 1;
  for (Index j = 0; j < std::ssize(form_.orders); ++j) sum += at[key_terms_ + j] * series_term(form_, j, x);
  return sum;
}

KeyValue DetectionKernel::adjusted_area(const Vector& at, Index profile, double from, double to,
                                        Vector& by_terms) const {
  const KeyCurve key = key_curve(at, profile);
  if (form_.orders.empty()) return key.area(from, to);
  KeyValue sum;
  by_terms.setZero(std::ssize(form_.orders));
  key.for_each_node(from, to, 1.0 / form_.orders.back(), [&](double x, double weight) {
    const KeyValue g = key.at(x);
    double adjustment = weight;
    for (Index j = 0; j < by_terms.size(); ++j) {
      const double term = weight * series_term(form_, j, x);
      adjustment += at[key_terms_ + j] * term;
      by_terms[j] += g.value * term;
    }
    sum = {sum.value + adjustment * g.value, sum.by_scale + adjustment * g.by_scale,
           sum.by_shape + adjustment * g.by_shape};
  });
  return sum;
}

void DetectionKernel::integrate(const Vector& at) {
  on_line_ = series(at, 0);
  if (form_.key == KeyFunction::hazard_rate && form_.orders.empty() && data_->left == 0) {
    linear_predictor(data_->profile_rows, at, scale_terms_, log_scales_);
    hazard_areas_.compute(std::exp(at[scale_terms_]), log_scales_.data(), log_scales_.size(), areas_.data());
    return;
  }
  Vector by_terms;
  for (Index profile = 0; profile < std::ssize(areas_); ++profile) {
    areas_[profile] = adjusted_area(at, profile, data_->left, 1, by_terms);
    if (by_terms.size() > 0) area_by_terms_.row(profile) = by_terms;
  }
}

// KeyCurve::at for all sightings at once.
void DetectionKernel::evaluate_key(const Vector& at) {
  const VectorMath& math = vector_math();
  const Index count = g_.size();
  const Vector& log_x = log_distances();
  Vector& work = log_g_;
  linear_predictor(data_->rows, at, scale_terms_, work);
  if (form_.key == KeyFunction::half_normal) {
    work = 2 * (log_x - work);
    math.exp(work.data(), by_scale_.data(), count);
    log_g_ = -0.5 * by_scale_;
    math.exp(log_g_.data(), g_.data(), count);
  } else if (form_.key == KeyFunction::hazard_rate) {
    math.log_inverse_cloglog(work.data(), log_x.data(), std::exp(at[scale_terms_]), g_.data(), log_g_.data(),
                             by_scale_.data(), by_shape_.data(), count);
  } else {
    log_g_.setZero();
  }
}

// False if the series is not positive at some sighting.
bool DetectionKernel::adjust_key(const Vector& at) {
  for (Index i = 0; i < g_.size() && !form_.orders.empty(); ++i) {
    const double x = lifted_ ? std::exp(data_->lifted_log_x[i]) : data_->x[i];
    for (Index j = 0; j < by_terms_.cols(); ++j) by_terms_(i, j) = series_term(form_, j, x);
    const double adjustment = 1 + by_terms_.row(i).dot(at.segment(key_terms_, by_terms_.cols()));
    if (weights_[i] == 0) continue;
    if (!(adjustment > 0)) return false;
    log_g_[i] += std::log(adjustment);
    by_terms_.row(i) /= adjustment;
  }
  return true;
}

// For distances in bins, the integral over a sighting's bin takes the place of g.
void DetectionKernel::evaluate_bins(const Vector& at) {
  Vector by_terms;
  for (const Index i : data_->cells.first_row) {
    const KeyValue bin =
        adjusted_area(at, data_->profiles.of_row[i], data_->bin_from[i], data_->bin_to[i], by_terms);
    const double value = std::max(bin.value, 1e-300);
    log_g_[i] = std::log(value);
    by_scale_[i] = bin.by_scale / value;
    by_shape_[i] = bin.by_shape / value;
    if (by_terms.size() > 0) by_terms_.row(i) = by_terms / value;
  }
  for (Index i = 0; i < g_.size(); ++i) {
    const Index first = data_->cells.first_row[data_->cells.of_row[i]];
    log_g_[i] = log_g_[first];
    by_scale_[i] = by_scale_[first];
    by_shape_[i] = by_shape_[first];
    by_terms_.row(i) = by_terms_.row(first);
  }
}

double DetectionKernel::log_likelihood(const Vector& at) {
  if (g_.size() == 0) make_room();
  integrate(at);
  for (Index profile = 0; profile < log_areas_.size(); ++profile) {
    if (!(areas_[profile].value > 1e-200) || !(on_line_ > 0)) return -HUGE_VAL;
    log_areas_[profile] = areas_[profile].value;
  }
  vector_math().log(log_areas_.data(), log_areas_.data(), log_areas_.size());
  if (data_->bin_to.empty()) {
    evaluate_key(at);
    if (!adjust_key(at)) return -HUGE_VAL;
  } else {
    evaluate_bins(at);
  }
  return vector_math().dot(weights_.data(), log_g_.data(), log_g_.size()) - profile_weights_.dot(log_areas_);
}

void DetectionKernel::gradient(const Vector& on_log_g, Vector& gradient) {
  double by_shape = 0;
  for (Index profile = 0; profile < profile_work_.size(); ++profile) {
    const double share = profile_weights_[profile] / areas_[profile].value;
    profile_work_[profile] = share * areas_[profile].by_scale;
    by_shape -= share * areas_[profile].by_shape;
  }
  const VectorMath& math = vector_math();
  for (Index j = 0; j < scale_terms_; ++j) {
    gradient[j] = math.weighted_dot(on_log_g.data(), by_scale_.data(), data_->rows.col(j).data(), g_.size()) -
                  profile_work_.dot(data_->profile_rows.col(j));
  }
  if (key_terms_ > scale_terms_)
    gradient[scale_terms_] = by_shape + math.dot(on_log_g.data(), by_shape_.data(), g_.size());
  for (Index j = 0; j < by_terms_.cols(); ++j) {
    gradient[key_terms_ + j] = on_log_g.dot(by_terms_.col(j));
    for (Index profile = 0; profile < profile_work_.size(); ++profile)
      gradient[key_terms_ + j] -=
          profile_weights_[profile] * area_by_terms_(profile, j) / areas_[profile].value;
  }
}

double DetectionKernel::operator()(const Vector& at, Vector& slope) {
  const double value = log_likelihood(at);
  gradient(weights_, slope);
  return value;
}

double DetectionKernel::implied_schools(const Vector& at) {
  integrate(at);
  double sum = 0;
  for (Index profile = 0; profile < profile_weights_.size(); ++profile) {
    if (profile_weights_[profile] > 0) sum += profile_weights_[profile] / half_width(profile);
  }
  return sum * (1 - data_->left);
}

Vector DetectionKernel::inverse_half_widths(Index count) const {
  return Vector::NullaryExpr(count, [&](Index i) { return 1 / half_width(data_->profiles.of_row[i]); });
}

Vector DetectionKernel::log_area_gradient(Index profile) const {
  Vector slope(size());
  slope.head(scale_terms_) = areas_[profile].by_scale * data_->profile_rows.row(profile).head(scale_terms_);
  if (key_terms_ > scale_terms_) slope[scale_terms_] = areas_[profile].by_shape;
  slope.tail(by_terms_.cols()) = area_by_terms_.row(profile);
  return slope / areas_[profile].value;
}

Vector DetectionKernel::log_half_width_gradient(Index profile) const {
  Vector slope = log_area_gradient(profile);
  for (Index j = 0; j < by_terms_.cols(); ++j) slope[key_terms_ + j] -= series_term(form_, j, 0) / on_line_;
  return slope;
}

Matrix DetectionKernel::scores(Index first, Index count) const {
  Matrix scores(count, size());
  for (Index j = 0; j < scale_terms_; ++j)
    scores.col(j) = by_scale_.cwiseProduct(data_->rows.col(j)).segment(first, count);
  if (key_terms_ > scale_terms_) scores.col(scale_terms_) = by_shape_.segment(first, count);
  scores.rightCols(by_terms_.cols()) = by_terms_.middleRows(first, count);
  for (Index i = 0; i < count; ++i) scores.row(i) -= log_area_gradient(data_->profiles.of_row[first + i]);
  return scores;
}

double DetectionKernel::curve(const Vector& at, Index profile, double x) const {
  return key_curve(at, profile).at(x).value * series(at, x) / series(at, 0);
}

double DetectionKernel::area(const Vector& at, Index profile, double from, double to) const {
  Vector by_terms;
  return adjusted_area(at, profile, from, to, by_terms).value / series(at, 0);
}

}  // namespace iruka::internal
