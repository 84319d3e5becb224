// The trend of a population whose surveys each cover part of its range (Kanaji et al. 2023):
// N_y = N_ref R^(y - ref), shared between blocks as softmax(delta_j + xi_yj), xi ~ Normal(0, sigma^2).
//
//     iruka::TrendOptions options;
//     options.files = {"old-estimates.csv", iruka::bayes(new_survey)};
//     options.from = 2006;
//     const iruka::Result result = iruka::trend(options);
//     const double growth = *result.at("growth").estimate;
#pragma once

#include "iruka/options.hpp"

namespace iruka {

struct TrendOptions : TableOptions, SamplerOptions, RemovalOptions {
  std::vector<Input> files;
  std::string method = "bayes";
  std::vector<double> growth_range{0.95, 1.04};
  std::optional<int> from, to, reference_year;
  std::vector<double> fractions{0.95, 0.6};
  std::string precision = "pooled";
};

Result trend(const TrendOptions& options);

}  // namespace iruka
