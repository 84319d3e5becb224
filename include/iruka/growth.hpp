// The natural rate of increase, from a Leslie matrix whose survival is borrowed from other species
// (Hashimoto 2015).
//
//     iruka::GrowthOptions options;
//     options.file = "porpoise.toml";
//     const iruka::Result rates = iruka::growth(options);
#pragma once

#include "iruka/life_history.hpp"

namespace iruka {

struct GrowthOptions : LifeHistoryOptions {
  std::optional<double> calving_interval;
};

Result growth(const GrowthOptions& options);

}  // namespace iruka
