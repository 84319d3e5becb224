// Cormack-Jolly-Seber survival from capture histories, conditional on first capture, with logit survival
// and logit recapture given by formulas.
//
//     iruka::SurvivalOptions options;
//     options.file = "catalogue.csv";
//     options.months = {7, 8};
//     options.phi = {"1", "sex"};
//     const iruka::Result result = iruka::survival(options);
#pragma once

#include "iruka/options.hpp"

namespace iruka {

struct SurvivalOptions : TableOptions {
  Input file;
  std::vector<std::string> phi, p;              // formulas; several are compared
  std::vector<std::string> groups, covariates;  // names for the fields of a MARK file
  std::vector<double> intervals;                // years between occasions
  std::vector<double> months;
  std::string date_order;  // "dmy", "mdy" or "ymd", where the dates do not show it
  std::string c_hat;       // a factor for all variances, or "tests" for that of the tests of fit
  bool average = false;    // over the models, by their weights
  Input occasions;         // a row for each occasion, with covariates such as effort
  std::string occasions_sheet;
};

Result survival(const SurvivalOptions& options);

}  // namespace iruka
