// Mark-recapture distance sampling from two independent platforms (Laake and Borchers 2004).
// logit p_j(x, z) is fitted to the histories 10, 01 and 11, and g(0) is its value on the track line.
//
//     iruka::G0Options options;
//     options.file = "double-platform.csv";
//     options.mr = {"distance", "distance + beaufort"};
//     const iruka::Result result = iruka::g0(options);
//     const double top_barrel = *result.at("g0", {{"platform", "1"}}).estimate;
#pragma once

#include "iruka/options.hpp"

namespace iruka {

struct G0Options : SurveyOptions {
  std::vector<std::string> mr;                // formulas for logit p; by default "distance"
  std::vector<std::string> platform_columns;  // the two 0/1 columns of a file with one row a sighting
  std::string independence = "point";
  std::string variance = "R2";
  double min_shape = 1;  // of the hazard-rate
};

Result g0(const G0Options& options);

}  // namespace iruka
