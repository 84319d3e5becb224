// Each mark-recapture model with each detection function, their g(0) and abundance, and the best of them.
#pragma once

#include "models/distance/density/horvitz_thompson.hpp"
#include "models/distance/density/mean_detection.hpp"
#include "models/distance/g0/mark_recapture.hpp"
#include "stage/handoff/g0_fit.hpp"

namespace iruka::internal::g0 {

struct Candidate {
  std::shared_ptr<const MarkRecapture> platforms;
  std::shared_ptr<const DetectionFit> curve;  // null under full independence
  Detections detections;
  double distance_aic = 0;
  std::array<MeanG0, 3> g0;  // of platforms 1 and 2, and of either
  std::vector<Estimate> g0_by_condition;
  MeanDetection in_strip;
  bool detectable = false;    // every sighting has a chance that can be divided by
  SurveyAbundance abundance;  // if so

  [[nodiscard]] double aic() const { return platforms->aic() + distance_aic; }
  [[nodiscard]] std::string name() const;
};

struct Fit {
  std::vector<Candidate> candidates;
  Index best = 0;  // by AIC
  Names failures;  // of detection functions
};

// The data must outlive the fit.
Fit fit_platforms(const Data& data, const G0Options& options);

}  // namespace iruka::internal::g0
