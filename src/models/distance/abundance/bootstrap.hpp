// Resamples lines within blocks, and refits and chooses among the detection functions each time.
#pragma once

#include "models/distance/abundance/data.hpp"
#include "models/distance/density/horvitz_thompson.hpp"

namespace iruka::internal::abundance {

struct Bootstrap {
  Index replicates = 0, failed = 0;
  Names few_lines;  // the blocks with too few to resample well
};

// Gives each abundance, number of schools and density the bootstrap's SE and percentile interval.
Bootstrap bootstrap(SurveyAbundance& abundance, const Data& data, const std::vector<DetectionFit>& fits,
                    Index replicates, const RunOptions& run);

}  // namespace iruka::internal::abundance
