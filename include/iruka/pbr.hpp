// Potential biological removal (Wade 1998): PBR = N_min * r_max / 2 * recovery, where N_min is the 20th
// percentile of the abundance.
//
//     iruka::PbrOptions options;
//     options.abundance = 3093.0;  // or an earlier result
//     options.cv = 0.157;
//     const double limit = *iruka::pbr(options).at("pbr").estimate;
#pragma once

#include "iruka/options.hpp"

namespace iruka {

struct PbrOptions : RunOptions, RemovalOptions {
  Input abundance;
  std::optional<double> cv;
};

Result pbr(const PbrOptions& options);

}  // namespace iruka
