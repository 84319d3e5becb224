// A detection function fitted by maximum likelihood: its coefficients, and what is doubtful about it.
#pragma once

#include "models/distance/detection/curve_search.hpp"
#include "stage/handoff/shared_errors.hpp"
#include "stage/options/option_set.hpp"

namespace iruka::internal {

// Each sighting's chance of detection, with what the delta method needs.
struct Detections {
  Vector p;
  Matrix log_p_gradient;  // a row for each sighting
  Matrix covariance;      // of the parameters
  Errors errors;          // the same, as independent errors with names
};

struct DetectionFit {
  Formula formula;
  CurveRequest request;
  std::shared_ptr<const DetectionData> data;
  CurveFit curve;
  Coefficients coefficients;  // in the formula's terms and the survey's unit
  Detections detections;
  double log_likelihood = 0;  // in the survey's unit
  std::vector<Warning> warnings;

  [[nodiscard]] Errors coefficient_errors() const;
  [[nodiscard]] double aic() const { return 2 * (static_cast<double>(curve.model.size()) - log_likelihood); }
  // "hr", or "hn ~ size".
  [[nodiscard]] std::string name() const;
  // "a hazard-rate detection function with scale depending on size".
  [[nodiscard]] std::string in_words() const;
};

void declare_min_shape(OptionSet& set, double& min_shape);

// Fits every key with every formula. One that the sightings are too few for becomes a warning, unless all
// are.
std::vector<DetectionFit> fit_detection(const Survey& survey, const Names& keys,
                                        const std::vector<Formula>& formulas, const std::string& adjustment,
                                        double min_shape, Result& result);

// The chance of detecting each sighting, from a model that has been evaluated.
Vector detection_probabilities(const DetectionModel& model);

// The formula's coefficients are map * the model's + shift.
struct LinearMap {
  Matrix map;
  Vector shift;
};

// `size` may go beyond the model's own parameters; the rest are left as they are.
LinearMap to_own_terms(const DetectionModel& model, Index size);

std::string model_name(const std::string& curve, const Formula& formula);
std::string curve_in_words(const CurveForm& form, const Formula& formula);

}  // namespace iruka::internal
