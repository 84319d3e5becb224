// What `g0` hands on: its mark-recapture model, and the mean g(0) of its sightings.
#pragma once

#include "stage/record/record.hpp"
#include "stage/uncertainty/errors.hpp"

namespace iruka::internal {

// The logit of a platform's chance of detection.
struct G0Regression {
  std::string formula;
  Coefficients coefficients;  // no terms where the fit had no finite covariance
  Labels levels;              // each factor's name with each of its levels
};

struct MeanG0 {
  Estimate row;
  Errors errors;  // relative, in one row
};

struct G0Fit {
  G0Regression model;
  std::map<std::string, MeanG0> means;  // by platform

  // `platform` is "1", "2" or "either". Refuses a fit that lacks it.
  [[nodiscard]] const MeanG0& mean(const std::string& platform) const;
};

Key g0_key(const std::string& platform);

void hand_on(Result& result, const G0Regression& model);
void hand_on(Result& result, const MeanG0& mean);

// `role` is the option that takes it. The warnings about the survey's counts are not repeated.
G0Fit read_g0_fit(const Input& input, std::string_view role, const std::string& group, Record record);

}  // namespace iruka::internal
