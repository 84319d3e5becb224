// log_posterior of model.hpp and its gradient, joined from the kernels of detection and of school size.
#pragma once

#include "models/distance/detection/fit.hpp"
#include "models/distance/school_size/kernel.hpp"

namespace iruka::internal::bayes {

class SightingsKernel {
 public:
  SightingsKernel(DetectionKernel detection, std::optional<SizeKernel> sizes);

  [[nodiscard]] Index size() const { return detection_.size() + (sizes_ ? sizes_->size() : 0); }
  [[nodiscard]] Names term_names() const;
  [[nodiscard]] const DetectionKernel& detection() const { return detection_; }
  [[nodiscard]] const std::optional<SizeKernel>& sizes() const { return sizes_; }

  // The same prior, with other kernels of the same terms.
  [[nodiscard]] SightingsKernel with(DetectionKernel detection, std::optional<SizeKernel> sizes) const;

  // In the formula's own terms. Until it is set, the prior is flat.
  void set_prior(const Coefficients& prior);
  [[nodiscard]] const Vector& prior_mean() const { return prior_mean_; }

  // Without the terms that no parameter enters.
  double operator()(const Vector& at, Vector& gradient);
  // After that: the log-likelihood of one sighting, its distance being in the survey's unit.
  [[nodiscard]] double pointwise(Index i) const {
    return detection_.pointwise(i) - log_width_ + (sizes_ ? sizes_->pointwise(i) : 0);
  }

 private:
  DetectionKernel detection_;
  std::optional<SizeKernel> sizes_;
  double log_width_;
  Vector prior_mean_, offset_, on_log_g_;
  Matrix precision_;
};

}  // namespace iruka::internal::bayes
