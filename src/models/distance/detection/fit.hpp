// A detection function fitted by maximum likelihood: its coefficients, and what is doubtful about it.
#pragma once

#include "models/distance/detection/curve_search.hpp"
#include "models/distance/detection/doubts.hpp"
#include "models/distance/detection/goodness_of_fit.hpp"
#include "stage/uncertainty/errors.hpp"

namespace iruka::internal {

// Each sighting's chance of detection, with what the delta method needs.
struct Detections {
  Vector p;
  Matrix log_p_gradient;
  Matrix covariance;  // of the parameters
  Errors errors;      // the same, as independent errors with names
  // Sightings of one profile share a row of the first two. Without profiles, each has its own.
  std::shared_ptr<const Profiles> profiles;

  [[nodiscard]] Index row_of(Index sighting) const {
    return profiles ? profiles->of_row[sighting] : sighting;
  }
  [[nodiscard]] Detections by_sighting() const;
};

struct DetectionFit {
  Formula formula;
  CurveRequest request;
  std::shared_ptr<const DetectionData> data;
  CurveFit curve;
  Coefficients coefficients;  // in the formula's terms and the survey's unit
  Detections detections;
  double log_likelihood = 0;  // in the survey's unit
  CurveDoubts doubts;
  GoodnessOfFit goodness;

  [[nodiscard]] Errors coefficient_errors() const;
  [[nodiscard]] double aic() const { return 2 * (static_cast<double>(curve.kernel.size()) - log_likelihood); }
  // g for the covariates of sighting i, at x in units of the truncation distance.
  [[nodiscard]] double g(Index i, double x) const {
    return curve.kernel.curve(curve.optimum.at, data->profiles.of_row[i], x);
  }
  [[nodiscard]] std::string name() const;
  [[nodiscard]] std::string in_words() const;
};

struct DetectionFits {
  std::vector<DetectionFit> fits;
  Names failures;  // why each of the others was left out
};

// Fits every key with every formula. Gives up only if none can be fitted.
DetectionFits fit_detection(const Survey& survey, const Names& keys, const std::vector<Formula>& formulas,
                            const std::string& adjustment, double min_shape);

// The chance of detecting each sighting, from a model that has been evaluated.
Vector detection_probabilities(const DetectionKernel& kernel);

// The same with its gradient, at other values of the formula's covariates.
Detections detections_at(const DetectionFit& fit, const Covariates& covariates, Index count);

// `size` may go beyond the model's own parameters; the rest are left as they are.
LinearMap to_own_terms(const DetectionKernel& kernel, Index size);

}  // namespace iruka::internal
