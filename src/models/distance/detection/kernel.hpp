// distance_log_likelihood of model.hpp and its gradient, tuned for the sampler, the bootstrap and large
// surveys. It integrates once for each distinct set of covariates, and takes all sightings at once.
#pragma once

#include <memory>

#include "models/distance/detection/distances.hpp"
#include "models/distance/detection/key_kernel.hpp"

namespace iruka::internal {

class DetectionKernel {
 public:
  DetectionKernel(std::shared_ptr<const DetectionData> data, CurveForm form);

  [[nodiscard]] const DetectionData& data() const { return *data_; }
  [[nodiscard]] const CurveForm& form() const { return form_; }
  [[nodiscard]] Index scale_terms() const { return scale_terms_; }
  [[nodiscard]] Index key_terms() const { return key_terms_; }
  [[nodiscard]] Index size() const { return key_terms_ + std::ssize(form_.orders); }
  [[nodiscard]] Names term_names() const;

  // How many times each sighting counts; 1 unless a bootstrap says otherwise.
  void set_weights(Vector weights);
  [[nodiscard]] const Vector& weights() const { return weights_; }

  // Whether to use DetectionData::lifted_log_x.
  void lift_zeros(bool lifted) { lifted_ = lifted; }
  [[nodiscard]] const Vector& log_distances() const { return lifted_ ? data_->lifted_log_x : data_->log_x; }

  // Evaluates the model, which the functions below then describe. `at` may go on with other parameters.
  double log_likelihood(const Vector& at);
  // Only the integrals, for half_width().
  void integrate(const Vector& at);
  // Integrates, and gives the sum of 1 / p over the sightings.
  double implied_schools(const Vector& at);
  // Fills the leading elements. `on_log_g` is the derivative of the whole density by each log g_i: the
  // weights, plus the part of any other likelihood that uses g.
  void gradient(const Vector& on_log_g, Vector& gradient);
  // The key at each sighting.
  [[nodiscard]] const Vector& g() const { return g_; }
  [[nodiscard]] double pointwise(Index i) const { return log_g_[i] - log_areas_[data_->profiles.of_row[i]]; }
  [[nodiscard]] Matrix scores(Index first, Index count) const;
  // Frees what the last evaluation found for each sighting, which in a large survey is most of the memory.
  void forget_sightings();
  // The effective half-width of a profile, and the gradient of its logarithm.
  [[nodiscard]] double half_width(Index profile) const { return areas_[profile].value / on_line_; }
  [[nodiscard]] Vector log_half_width_gradient(Index profile) const;
  // 1 / half_width for each of the first `count` sightings.
  [[nodiscard]] Vector inverse_half_widths(Index count) const;

  [[nodiscard]] KeyCurve key_curve(const Vector& at, Index profile) const;
  // g(x), and its integral, for a profile at any parameters.
  [[nodiscard]] double curve(const Vector& at, Index profile, double x) const;
  [[nodiscard]] double area(const Vector& at, Index profile, double from, double to) const;

  // As a LogDensity.
  double operator()(const Vector& at, Vector& slope);

 private:
  [[nodiscard]] double series(const Vector& at, double x) const;
  KeyValue adjusted_area(const Vector& at, Index profile, double from, double to, Vector& by_terms) const;
  void make_room();
  void evaluate_key(const Vector& at);
  bool adjust_key(const Vector& at);
  void evaluate_bins(const Vector& at);
  [[nodiscard]] Vector log_area_gradient(Index profile) const;

  std::shared_ptr<const DetectionData> data_;
  CurveForm form_;
  Index scale_terms_, key_terms_;
  Vector weights_, profile_weights_;
  bool lifted_ = false;

  // For each sighting: log g, and its derivatives by log sigma, log theta and the adjustments.
  Vector g_, log_g_, by_scale_, by_shape_;
  Matrix by_terms_;
  // For each profile.
  Vector log_scales_, log_areas_, profile_work_;
  std::vector<KeyValue> areas_;
  Matrix area_by_terms_;
  double on_line_ = 1;  // the series at x = 0, by which g is divided
  HazardRateAreas hazard_areas_;
};

}  // namespace iruka::internal
