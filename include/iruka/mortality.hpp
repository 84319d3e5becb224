// Human-caused mortality, from a decline and the natural rate of increase (Hashimoto 2015).
//
//     iruka::MortalityOptions options;
//     options.file = "inland-sea.csv";
//     options.growth_prior = iruka::growth(life);
//     const iruka::Result deaths = iruka::mortality(options);
#pragma once

#include "iruka/options.hpp"

namespace iruka {

// N_t = N_first (natural growth * (1 - M))^t, fitted to abundances and indices.
struct MortalityOptions : TableOptions, SamplerOptions {
  Input file;
  Input growth_prior;  // "weibull:SHAPE,SCALE" or a `growth` result
  std::optional<double> abundance_max;
  double shared_cv = 0;  // the part of the abundances' CVs that they all share
};

Result mortality(const MortalityOptions& options);

}  // namespace iruka
