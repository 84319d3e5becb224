// Resamples lines within blocks, and refits and chooses among the detection functions each time.
#pragma once

#include "models/distance/detection/detection_fit.hpp"
#include "stage/handoff/track_line.hpp"

namespace iruka::internal::abundance {

// Gives the result's `abundance`, `schools` and `density` rows the bootstrap's SE and percentile interval.
void add_bootstrap(Result& result, const Survey& survey, const std::vector<DetectionFit>& fits,
                   const TrackLine& track_line, Index replicates, const RunOptions& run);

}  // namespace iruka::internal::abundance
