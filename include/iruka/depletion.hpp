// Carrying capacity, growth and depletion from a catch history (Zerbini et al. 2019):
// N[t+1] = N[t] + r N[t] (1 - (N[t] / K)^z) - C[t].
//
//     iruka::DepletionOptions options;
//     options.files = {"estimates.csv"};
//     options.catches = "catches.csv";
//     options.to = 2030;
//     const double left = *iruka::depletion(options).at("depletion", {{"year", "2030"}}).estimate;
#pragma once

#include "iruka/catches.hpp"

namespace iruka {

struct DepletionOptions : CatchOptions {
  double shape = 2.39;  // z
  std::vector<double> r_range{0, 0.118};
  std::optional<int> prior_year;         // by default that of the last abundance
  std::vector<double> abundance_range;   // in that year; by default 0 to ten times the last abundance
  std::vector<std::string> loss_factor;  // "MEAN,SD" or "PERIOD=MEAN,SD"
  std::optional<int> to;
  double future_catch = 0;
  int draws = 4000;  // effective
};

Result depletion(const DepletionOptions& options);

}  // namespace iruka
