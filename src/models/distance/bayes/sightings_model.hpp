// The posterior of detection and school size (Kanaji et al. 2023, eqs 1 to 6):
//
//   sum log(g(x_i | z_i) / w(z_i))  +  sum log NegBin(s_i - 1 | exp(a1 + a2 g(x_i | z_i)), phi)  +  log prior
#pragma once

#include "models/distance/density/size_model.hpp"
#include "models/distance/detection/detection_fit.hpp"
#include "numerics/mcmc/sampler.hpp"

namespace iruka::internal::bayes {

class SightingsModel {
 public:
  SightingsModel(DetectionModel detection, std::optional<SizeModel> sizes);

  [[nodiscard]] Index size() const { return detection_.size() + (sizes_ ? sizes_->size() : 0); }
  [[nodiscard]] Names term_names() const;
  [[nodiscard]] DetectionModel& detection() { return detection_; }
  [[nodiscard]] const DetectionModel& detection() const { return detection_; }
  // The mean size on the track line; 1 without a model of size.
  [[nodiscard]] double school_size(const Vector& at) const {
    return sizes_ ? sizes_->on_line(&at[detection_.size()]) : 1;
  }

  // In the formula's own terms. Until it is set, the prior is flat.
  void set_prior(const Coefficients& prior);
  [[nodiscard]] const Vector& prior_mean() const { return prior_mean_; }

  double operator()(const Vector& at, Vector& gradient);
  // After that: the log-likelihood of one sighting, its distance being in the survey's unit.
  [[nodiscard]] double pointwise(Index i) const {
    return detection_.pointwise(i) - log_width_ + (sizes_ ? sizes_->pointwise(i) : 0);
  }

  // With chains starting around the mode.
  [[nodiscard]] Target target() const;

 private:
  DetectionModel detection_;
  std::optional<SizeModel> sizes_;
  double log_width_;
  Vector prior_mean_, offset_, on_log_g_;
  Matrix precision_;
};

}  // namespace iruka::internal::bayes
