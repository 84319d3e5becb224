// What a trend or a survival fit says of its population and its surveys, as the truth of a simulation.
#pragma once

#include <map>

#include "base/keys.hpp"

namespace iruka::internal {

struct FittedBlocks {
  struct Block {
    double abundance = 0, animals_per_sighting = 0;  // each a mean over the years
  };

  std::map<std::string, Block> blocks;
  std::map<std::string, Names> surveys;  // the blocks of each year
  std::string year;
  double abundance = 0;  // in that year
  double growth = 1, additional_sd = 0, survey_sd = 0;
};

struct FittedHistories {
  double survival = 0, recapture = 0;   // the means of the fit's rates
  double transients = 0;                // among new animals
  std::vector<double> elapsed, marked;  // for each occasion: years since the first, and new animals
};

// `name` is the result's, for messages.
FittedBlocks fitted_blocks(const Result& fit, const std::string& name);
FittedHistories fitted_histories(const Result& fit, const std::string& name);

}  // namespace iruka::internal
