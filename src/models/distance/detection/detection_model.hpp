// The likelihood of perpendicular distances: sum of log(g(x_i | z_i) / w_i), where w_i is the integral of
// g over the strip. Distances are in units of the truncation distance.
//
// The parameters are the coefficients of log sigma, then log theta for the hazard-rate, then those of the
// adjustment terms, with g(x) proportional to key(x) (1 + sum of a_j b_j(x)).
#pragma once

#include <memory>

#include "models/distance/detection/key_function.hpp"
#include "models/distance/survey/survey.hpp"
#include "numerics/linear/design.hpp"

namespace iruka::internal {

enum class Series { cosine, hermite, polynomial };

struct CurveForm {
  KeyFunction key = KeyFunction::half_normal;
  Series series = Series::cosine;
  std::vector<int> orders;

  // b_j(x).
  [[nodiscard]] double term(Index j, double x) const;
  // "hn", or "hn + cos:2,3".
  [[nodiscard]] std::string code() const;
};

// A survey's distances and the design of one formula, shared by every model fitted to them.
struct DetectionData {
  // The design is standardised: the formula's own coefficients are `transform` times the model's.
  DetectionData(const Survey& survey, const Formula& formula, const Names* prior_terms = nullptr);

  Design design;
  Matrix transform;
  Matrix rows, profile_rows;  // for each sighting, and for each distinct set of covariates
  Profiles profiles;
  Vector x, log_x;
  // With distances of 0 moved among the nearest others; empty if there is none.
  Vector lifted_x, lifted_log_x;
  std::vector<double> bin_from, bin_to;  // empty for exact distances
  Profiles cells;                        // sightings with the same profile and bin
  double left, width;                    // `width` is in the survey's unit
};

class DetectionModel {
 public:
  DetectionModel(std::shared_ptr<const DetectionData> data, CurveForm form);

  [[nodiscard]] const DetectionData& data() const { return *data_; }
  [[nodiscard]] const CurveForm& form() const { return form_; }
  [[nodiscard]] Index scale_terms() const { return scale_terms_; }
  [[nodiscard]] Index key_terms() const { return key_terms_; }
  [[nodiscard]] Index size() const { return key_terms_ + std::ssize(form_.orders); }
  [[nodiscard]] Names term_names() const;

  // How many times each sighting counts; 1 unless a bootstrap says otherwise.
  void set_weights(const Vector& weights);
  [[nodiscard]] const Vector& weights() const { return weights_; }

  // Whether to use DetectionData::lifted_x.
  void lift_zeros(bool lifted) { lifted_ = lifted; }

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
  [[nodiscard]] Matrix scores() const;
  // The effective half-width of a profile, and the gradient of its logarithm.
  [[nodiscard]] double half_width(Index profile) const { return areas_[profile].value / on_line_; }
  [[nodiscard]] Vector log_half_width_gradient(Index profile) const;

  [[nodiscard]] KeyCurve key_curve(const Vector& at, Index profile) const;
  // g(x), and its integral, for a profile at any parameters.
  [[nodiscard]] double curve(const Vector& at, Index profile, double x) const;
  [[nodiscard]] double area(const Vector& at, Index profile, double from, double to) const;

  // As a LogDensity.
  double operator()(const Vector& at, Vector& slope);

 private:
  [[nodiscard]] double series(const Vector& at, double x) const;
  KeyValue adjusted_area(const Vector& at, Index profile, double from, double to, Vector& by_terms) const;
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
  Vector g_, log_g_, by_scale_, by_shape_, work_;
  Matrix by_terms_;
  // For each profile.
  Vector log_scales_, log_areas_, profile_work_;
  std::vector<KeyValue> areas_;
  Matrix area_by_terms_;
  double on_line_ = 1;  // the series at x = 0, by which g is divided
  HazardRateAreas hazard_areas_;
};

}  // namespace iruka::internal
