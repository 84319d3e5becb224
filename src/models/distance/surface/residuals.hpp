// How well a surface fits the segments.
#pragma once

#include "models/distance/surface/input/data.hpp"
#include "models/distance/surface/regression/smoothing.hpp"

namespace iruka::internal::surface {

// The animals on the segments of a stratum, or of a class of some condition.
struct Tally {
  Labels labels;
  double observed = 0, expected = 0, variance = 0;

  // "West", or "beaufort 3".
  [[nodiscard]] std::string name() const;
  // The signed root of its deviance, which is about standard normal.
  [[nodiscard]] double misfit() const;
};

// Of Pearson residuals, between segments that are some number apart along the track.
struct Correlation {
  double value, pairs;
};

struct Residuals {
  std::vector<Tally> tallies;
  std::vector<Correlation> correlations;  // from neighbours on
};

Residuals residuals_of(const Data& data, const Vector& y, const Smoothed& fit);

}  // namespace iruka::internal::surface
