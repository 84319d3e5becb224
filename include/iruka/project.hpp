// The population's course under human-caused mortality, by a Leslie matrix (Hashimoto 2015).
//
//     iruka::ProjectOptions options;
//     options.file = "porpoise.toml";
//     options.abundance = 3093.0;  // or an earlier result
//     options.mortality = 0.081;
//     const double reduction = *iruka::project(options).at("reduction").estimate;
#pragma once

#include "iruka/growth.hpp"

namespace iruka {

// `file` may also be a `mortality` result.
struct ProjectOptions : GrowthOptions, OutlookOptions {
  std::optional<double> mortality, bycatch;
  double bycatch_cv = 0;
  std::optional<int> target_age;
  double target_ratio = 1;
  std::string vary;  // "none", "trial" or "year"; by default "trial"
};

Result project(const ProjectOptions& options);

}  // namespace iruka
