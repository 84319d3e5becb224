// Fitted Cormack-Jolly-Seber models.
#pragma once

#include "models/capture/rates/comparison.hpp"
#include "models/capture/survival/predictors.hpp"

namespace iruka::internal::survival {

struct Fit {
  capture::CaptureTests tests;
  capture::Comparison comparison;
  capture::Quantities answer;
  bool expects_transients = false;  // every formula for survival has `tsm`
};

// Each formula for survival with each for recapture.
Fit fit_models(const Histories& histories, const std::vector<Formula>& phi, const std::vector<Formula>& p,
               capture::CaptureTests tests, const SurvivalOptions& options, Record record);

// The rates of animals that stay: all but those of the interval after a first sighting.
std::vector<Estimate> residents_survival(const capture::Quantities& quantities);
// 1 - (first / later)^interval (Pradel et al. 1997), where the intervals are equal.
std::vector<Estimate> transient_shares(const capture::Quantities& quantities,
                                       const std::vector<double>& intervals);

}  // namespace iruka::internal::survival
