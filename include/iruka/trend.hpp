// The trend of a population whose surveys each cover part of its range, after Kanaji et al. (2023):
// log N_y = log N_ref + r (y - ref) + a random walk, shared between blocks as softmax(delta_j + xi_yj), and
// seen through a survey error in each year.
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
  // Makes exp(r) uniform between the two; one left at 0 is 0.95 or 1.04. With both at 0, r is normal, except
  // that "bootstrap" takes 0.95 and 1.04.
  std::vector<double> growth_range{0, 0};
  std::optional<int> from, to, reference_year;
  std::vector<double> fractions{0.95, 0.6};
  std::string precision = "blend";
  double process_sd = 0.05, survey_sd = 0.1;  // prior means; 0 leaves the term out
  double shared_cv = 0;                       // the part of a table's CVs that all its estimates share
  std::string from_bayes = "unshrunk";        // or "posterior", for a `bayes` result of several years
};

Result trend(const TrendOptions& options);

}  // namespace iruka
