// The options that `cla`, `depletion` and `trials` share.
#pragma once

#include "iruka/options.hpp"

namespace iruka {

// Estimates of one stock, and the catches that were taken from it.
struct CatchOptions : TableOptions {
  std::vector<Input> files;
  Input catches;  // a table with `year` and `catch`
  std::string catches_sheet;
  Input covariance;                     // of the log estimates, labelled by `id`
  double shared_cv = 0;                 // the part of a table's CVs that all its estimates share
  std::string from_bayes = "unshrunk";  // or "posterior", for a `bayes` result of several years
};

// The constants of the Catch Limit Algorithm. The defaults are the IWC's.
struct ClaRuleOptions {
  std::optional<double> tuning;      // 0.72 (the default), 0.66 or 0.60
  std::optional<double> percentile;  // in place of that of a tuning
  double slope = 3, protection = 0.54, weight = 0.0625, productivity_max = 0.05;
  std::vector<double> bias_range{0, 1.6667};
  int phase_out_after = 10;  // years since the last survey
};

}  // namespace iruka
