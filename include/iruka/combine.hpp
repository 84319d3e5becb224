// Combines estimates from several years (Kitakado et al. 2007):
// log N = mu_block + log R [closing] + rho + error, with the variance of rho fitted by REML.
//
//     iruka::CombineOptions options;
//     options.files = {iruka::correct(corrections)};
//     options.area = {"West=1W+1E"};
//     const iruka::Result result = iruka::combine(options);
//     const double additional_sd = *result.at("additional_sd").estimate;
#pragma once

#include "iruka/options.hpp"

namespace iruka {

struct CombineOptions : TableOptions {
  std::vector<Input> files;
  Input covariance;  // of the log estimates, labelled by `id`
  std::vector<std::string> area;
  std::string effect = "block-year";
  bool trend = false;
  std::string method = "corrected";     // or "paper"
  double shared_cv = 0;                 // the part of a table's CVs that all its estimates share
  std::string from_bayes = "unshrunk";  // or "posterior", for a `bayes` result of several years
};

Result combine(const CombineOptions& options);

}  // namespace iruka
