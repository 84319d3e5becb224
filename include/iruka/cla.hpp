// The International Whaling Commission's Catch Limit Algorithm: a percentile of the posterior of
// 3 mu N max(0, D - 0.54). Its figure is not the IWC's advice.
//
//     iruka::ClaOptions options;
//     options.files = {iruka::correct(corrections)};  // or a table of estimates
//     options.catches = "catches.csv";
//     const double limit = *iruka::cla(options).at("nominal_limit").estimate;
#pragma once

#include "iruka/catches.hpp"

namespace iruka {

struct ClaOptions : CatchOptions, ClaRuleOptions {
  std::optional<int> year;  // the first of the limit; by default one after the last datum
};

Result cla(const ClaOptions& options);

}  // namespace iruka
