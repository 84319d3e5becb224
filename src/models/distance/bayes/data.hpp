// What `bayes` reads: a survey, its priors, and any g(0) to divide by.
#pragma once

#include "iruka/bayes.hpp"
#include "models/distance/bayes/prior.hpp"
#include "models/distance/survey/survey_tables.hpp"
#include "stage/handoff/track_line.hpp"

namespace iruka::internal::bayes {

struct Data {
  Survey survey;
  std::string group;                           // the value of --by, or of a single --where
  std::vector<Prior> priors;                   // one without a name, if none is given
  std::vector<std::vector<Formula>> formulas;  // of the scale, for each prior
  TrackLine track_line;
};

Data read_data(const SurveyTables& tables, const BayesOptions& options, Record record);

}  // namespace iruka::internal::bayes
