// Line transects by maximum likelihood. A detection function g(x | z) is fitted to the perpendicular
// distances, and a stratum of area A with effort L holds N = A / (2 W L) * sum(size_i / p_i).
//
//     iruka::AbundanceOptions options;
//     options.file = "sightings.csv";
//     options.key = {"hr"};
//     options.truncation = "1.5";
//     const iruka::Result result = iruka::abundance(options);
#pragma once

#include "iruka/options.hpp"

namespace iruka {

struct AbundanceOptions : SurveyOptions, TrackLineOptions {
  double left = 0;
  std::vector<double> bins;
  std::string adjust;  // "cos", "herm" or "poly", with orders as in "cos:2,3"
  std::string variance = "R2";
  int bootstrap = 0;
  std::vector<std::string> tally;  // columns by which to count each stratum's sightings, for `correct`
  std::string model_choice =
      "carry";           // or "ignore": with few sightings, the interval is the best model's own
  double min_shape = 1;  // of the hazard-rate
};

Result abundance(const AbundanceOptions& options);

}  // namespace iruka
