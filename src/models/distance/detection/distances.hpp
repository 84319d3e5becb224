// A survey's distances and the design of one formula, shared by every model fitted to them.
#pragma once

#include "models/distance/survey/survey.hpp"
#include "numerics/linear/design.hpp"

namespace iruka::internal {

struct DetectionData {
  // The design is standardised: the formula's own coefficients are `transform` times the model's.
  DetectionData(const Survey& survey, const Formula& formula, const Extents* of_prior = nullptr);
  // Other exact distances, each with one of the profiles of `whole`.
  DetectionData(const DetectionData& whole, std::vector<Index> profile_of_row, Vector log_distances);

  Design design;
  Matrix transform;
  Matrix rows, profile_rows;  // for each sighting, and for each distinct set of covariates
  Profiles profiles;
  Vector x, log_x;  // in units of the truncation distance
  // With distances of 0 moved among the nearest others; empty if there is none.
  Vector lifted_log_x;
  std::vector<double> bin_from, bin_to;  // empty for exact distances
  Profiles cells;                        // sightings with the same profile and bin
  double left, width;                    // `width` is in the survey's unit
};

// The formula's coefficients are map * the model's + shift.
struct LinearMap {
  Matrix map;
  Vector shift;
};

}  // namespace iruka::internal
