// What `depletion` reads: catches with their doubts, abundances and indices, and the priors.
#pragma once

#include "iruka/depletion.hpp"
#include "models/management/history/catches.hpp"
#include "models/management/history/surveys.hpp"

namespace iruka::internal::depletion {

// A normal multiplier, for the animals that were struck and lost.
struct LossFactor {
  std::string period;  // empty for all that have none of their own
  double mean = 1, sd = 0;
};

LossFactor parse_loss_factor(const std::string& text);

// The catches that share one factor, for each year of the history.
struct CatchSource {
  LossFactor factor;
  std::vector<double> least, extra;  // catch, and catch_max - catch
};

struct Series {
  std::string index;  // its name; empty for the abundances
  Surveys surveys;
  Matrix whitening;
};

struct Data {
  int first_year = 0;
  int future = 0;       // the first year after the data, when the future catch starts
  int last_year = 0;    // that is reported
  int last_survey = 0;  // of abundance
  int prior_year = 0;
  double shape = 0, future_catch = 0;
  std::vector<double> r_range, abundance_range;
  std::vector<CatchSource> sources;
  bool has_ranges = false;     // some catch_max is above its catch
  bool marked_only = false;    // the abundances leave out the animals without distinctive marks
  std::vector<Series> series;  // the abundances come first
};

// Refuses priors that contradict themselves.
void check_priors(const DepletionOptions& options);
Data read_data(const BlockEstimates& estimates, const Catches& catches, const DepletionOptions& options,
               Record record);

}  // namespace iruka::internal::depletion
