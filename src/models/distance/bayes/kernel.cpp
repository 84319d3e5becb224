#include "models/distance/bayes/kernel.hpp"

#include "numerics/simd/vector_math.hpp"

namespace iruka::internal::bayes {

SightingsKernel::SightingsKernel(DetectionKernel detection, std::optional<SizeKernel> sizes)
    : detection_(std::move(detection)),
      sizes_(std::move(sizes)),
      log_width_(std::log(detection_.data().width)),
      prior_mean_(Vector::Zero(size())),
      offset_(size()),
      on_log_g_(detection_.weights().size()),
      precision_(Matrix::Zero(size(), size())) {}

Names SightingsKernel::term_names() const {
  Names names = detection_.term_names();
  for (const std::string& name : sizes_ ? sizes_->term_names() : Names()) names.push_back(name);
  return names;
}

SightingsKernel SightingsKernel::with(DetectionKernel detection, std::optional<SizeKernel> sizes) const {
  SightingsKernel other(std::move(detection), std::move(sizes));
  other.prior_mean_ = prior_mean_;
  other.precision_ = precision_;
  return other;
}

void SightingsKernel::set_prior(const Coefficients& prior) {
  const LinearMap own = to_own_terms(detection_, size());
  // The map is upper triangular.
  const Matrix inverse = solve_lower(own.map.transpose(), Matrix::Identity(size(), size())).transpose();
  prior_mean_ = product(inverse, prior.mean - own.shift);
  precision_ = generalised_inverse(sandwich(inverse, prior.covariance), 1e-14).matrix;
}

double SightingsKernel::operator()(const Vector& at, Vector& gradient) {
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

}  // namespace iruka::internal::bayes
