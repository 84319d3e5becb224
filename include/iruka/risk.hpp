// The Red List categories over a grid of mortality and abundance (Hashimoto 2015).
//
//     iruka::RiskOptions options;
//     options.file = "porpoise.toml";
//     options.abundance = 3093.0;  // or an earlier result
//     const iruka::Result grid = iruka::risk(options);
#pragma once

#include "iruka/growth.hpp"

namespace iruka {

struct RiskOptions : GrowthOptions, OutlookOptions {
  std::vector<double> mortality_range, abundance_range;  // of the grid
};

Result risk(const RiskOptions& options);

}  // namespace iruka
