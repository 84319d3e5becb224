// The models of a plan, compared, and the checks of what they assume.
#pragma once

#include "models/capture/rates/comparison.hpp"
#include "models/capture/recapture/options.hpp"

namespace iruka::internal::recapture {

// A mixture that was not asked for, and would have been chosen.
struct BetterMixture {
  double gain = 0;                  // in AICc
  std::optional<double> abundance;  // of the marked animals, unless it runs to infinity
};

struct Fit {
  Plan::Method method = Plan::Method::likelihood;
  bool full = false;  // of the likelihood
  capture::Comparison comparison;
  capture::Quantities answer;   // of the marked animals
  capture::CaptureTests tests;  // of an open model
  std::optional<BetterMixture> mixture;
  double heterogeneity_p_value = 1;  // of an open model
};

Fit fit_plan(const Data& data, const Plan& plan, const RecaptureOptions& options, Record record);

}  // namespace iruka::internal::recapture
