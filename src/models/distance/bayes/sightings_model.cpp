#include "models/distance/bayes/sightings_model.hpp"

#include "numerics/simd/vector_math.hpp"

namespace iruka::internal::bayes {

SightingsModel::SightingsModel(DetectionModel detection, std::optional<SizeModel> sizes)
    : detection_(std::move(detection)),
      sizes_(std::move(sizes)),
      log_width_(std::log(detection_.data().width)),
      prior_mean_(Vector::Zero(size())),
      offset_(size()),
      on_log_g_(detection_.weights().size()),
      precision_(Matrix::Zero(size(), size())) {}

Names SightingsModel::term_names() const {
  Names names = detection_.term_names();
  for (const std::string& name : sizes_ ? sizes_->term_names() : Names()) names.push_back(name);
  return names;
}

void SightingsModel::set_prior(const Coefficients& prior) {
  const LinearMap own = to_own_terms(detection_, size());
  // The map is upper triangular.
  const Matrix inverse = solve_lower(own.map.transpose(), Matrix::Identity(size(), size())).transpose();
  prior_mean_ = product(inverse, prior.mean - own.shift);
  precision_ = generalised_inverse(sandwich(inverse, prior.covariance), 1e-14).matrix;
}

double SightingsModel::operator()(const Vector& at, Vector& gradient) {
  double density = detection_.log_likelihood(at);
  const Vector& weights = detection_.weights();
  if (sizes_) {
    density += sizes_->log_likelihood(&at[detection_.size()], detection_.g(), &gradient[detection_.size()]);
    vector_math().add_scaled(weights.data(), 1, sizes_->by_log_g().data(), on_log_g_.data(), weights.size());
  }
  detection_.gradient(sizes_ ? on_log_g_ : weights, gradient);

  offset_ = at - prior_mean_;
  for (Index j = 0; j < offset_.size(); ++j) {
    const double pull = precision_.col(j).dot(offset_);
    density -= pull * offset_[j] / 2;
    gradient[j] -= pull;
  }
  return density;
}

Target SightingsModel::target() const {
  Target target{*this};
  const Bounds bounds = Bounds::symmetric(size(), 20);
  Vector neutral = Vector::Zero(size());
  if (sizes_) neutral.tail(sizes_->size()) = sizes_->start();
  Optimum mode = maximise(target.model, prior_mean_, bounds, 1e-4);
  if (Optimum other = maximise(target.model, neutral, bounds, 1e-4); other.beats(mode))
    mode = std::move(other);
  target.centre = mode.at;
  const Vector curvature = observed_information(target.model, mode.at).diagonal();
  target.spread = curvature.unaryExpr([](double value) { return value > 4 ? 2 / std::sqrt(value) : 1.0; });
  return target;
}

}  // namespace iruka::internal::bayes
