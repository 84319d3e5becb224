// Data with known truth, and how well a stage recovers that truth over many such data sets.
//
//     iruka::SimulateOptions options;
//     options.file = "design.toml";  // or an earlier fit
//     const iruka::Table survey = iruka::simulate_data(options);
//     options.replicates = 1000;
//     const iruka::Result coverage = iruka::simulate(options);
#pragma once

#include "iruka/options.hpp"

namespace iruka {

struct SimulateOptions : RunOptions {
  Input file;
  std::vector<std::string> set;  // "KEY=VALUE", in TOML's notation: changes the design
  int replicates = 0;
  // For a design of blocks: the true yearly growth, and the surveys, as "2030" or "2030:A+B".
  std::optional<double> growth;
  std::vector<std::string> surveys;
};

// One simulated data set, in the format that its stage reads.
Table simulate_data(const SimulateOptions& options);
// The truth; and with replicates, the bias, RMSE and coverage of the fits.
Result simulate(const SimulateOptions& options);

}  // namespace iruka
