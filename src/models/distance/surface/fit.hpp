// A detection function, the surface that is fitted with it, and the abundance that follows.
#pragma once

#include "models/distance/density/mean_detection.hpp"
#include "models/distance/surface/prediction.hpp"
#include "models/distance/surface/residuals.hpp"

namespace iruka::internal::surface {

struct Fit {
  DetectionFits curves;
  std::vector<MeanDetection> detections;  // one for each curve
  Index best = 0;                         // by AIC
  bool of_counts = false;  // the response is the animals seen, and not the Horvitz-Thompson estimate of them
  Basis basis;
  Smoothed smoothed;
  Coefficients linear, shifts;
  Prediction prediction;
  Residuals residuals;
  Loadings common_errors;  // of detection, its choice and g(0): relative, and the same everywhere
  bool choice_carried = false;
  double g0 = 1;

  [[nodiscard]] const DetectionFit& curve() const { return curves.fits[best]; }
  [[nodiscard]] double edf_of(const SmoothBasis& one) const {
    return smoothed.edf.segment(one.first, one.size()).sum();
  }
  // These have all the errors, and are divided by g(0). The stratum after the last is the total.
  [[nodiscard]] double abundance(Index stratum) const { return prediction.abundance[stratum] / g0; }
  [[nodiscard]] double abundance_cv(Index stratum) const;
  [[nodiscard]] std::vector<double> densities() const;
  [[nodiscard]] std::vector<double> density_cvs() const;
};

Fit fit_surface(const Data& data, const SurfaceOptions& options);

}  // namespace iruka::internal::surface
