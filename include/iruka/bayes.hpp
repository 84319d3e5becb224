// Abundance from few sightings (Kanaji et al. 2023). Detection and school size take priors from an
// earlier survey or another species; blocks share a normal distribution of log encounter rates.
//
//     iruka::BayesOptions options;
//     options.file = "new-survey.csv";
//     options.prior = {iruka::abundance(old_survey)};
//     options.truncation = "3";
//     const iruka::Result result = iruka::bayes(options);
#pragma once

#include "iruka/options.hpp"

namespace iruka {

struct BayesOptions : SurveyOptions, TrackLineOptions, SamplerOptions, RemovalOptions {
  std::vector<Input> prior;    // several are compared
  std::string borrow = "all";  // or "detection": leave the prior's school sizes out
  std::string size;  // "regression", "constant" or "observed"; by default as the prior and data suit
  std::string block_sd = "half-normal:2";
  std::string counts = "auto";  // "poisson" is the paper's
};

Result bayes(const BayesOptions& options);

}  // namespace iruka
