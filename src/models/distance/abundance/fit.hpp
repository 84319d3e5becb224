// The detection functions of `abundance`, the choice among them, and the abundance that follows.
#pragma once

#include "models/distance/abundance/bootstrap.hpp"
#include "models/distance/density/mean_detection.hpp"
#include "stage/handoff/detection_function.hpp"

namespace iruka::internal::abundance {

// What follows from one detection function.
struct Candidate {
  MeanDetection detection;
  SurveyAbundance abundance;
};

enum class ModelChoice {
  settled,  // there is one model or enough sightings, or a bootstrap chooses anew
  ignored,
  carried
};

struct Fit {
  DetectionFits curves;
  std::vector<Candidate> candidates;  // one for each curve
  Index best = 0;                     // by AIC
  ModelChoice choice = ModelChoice::settled;
  SurveyAbundance abundance;  // the best's, with the error of the choice or the bootstrap's intervals
  std::optional<Bootstrap> resampling;
  SizeRegression size_regression;
  std::optional<Estimate> dispersion;
  std::vector<Estimate> tallies;

  [[nodiscard]] const DetectionFit& curve() const { return curves.fits[best]; }
};

Fit fit_survey(const Data& data, const AbundanceOptions& options);

}  // namespace iruka::internal::abundance
