// Abundance from capture histories: a closed population, POPAN, or the robust design.
//
//     iruka::RecaptureOptions options;
//     options.file = "catalogue.csv";
//     options.model = "robust";
//     options.marked = "114/200";
//     const iruka::Result result = iruka::recapture(options);
#pragma once

#include "iruka/survival.hpp"

namespace iruka {

struct RecaptureOptions : SurvivalOptions {
  std::string model;                       // "closed", "popan" or "robust"
  std::string from, to;                    // a year or a date
  std::string occasion;                    // "day", "month" or "year"
  std::string primary;                     // "year", or the days of a gap after which a new one starts
  std::vector<std::string> entry;          // formulas; several are compared
  std::vector<std::string> heterogeneity;  // "none", "mixture" or "chao"
  std::vector<std::string> emigration;     // "none", "random" or "markovian"
  std::string likelihood;                  // "conditional" or "full"
  std::string marked;                      // the share with distinctive marks, as "114/200" or "0.57"
  std::optional<double> marked_se;
};

Result recapture(const RecaptureOptions& options);

}  // namespace iruka
