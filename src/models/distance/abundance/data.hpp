// What `abundance` reads: a survey, and any g(0) to divide by.
#pragma once

#include "iruka/abundance.hpp"
#include "models/distance/survey/survey.hpp"
#include "models/distance/survey/survey_tables.hpp"
#include "stage/handoff/track_line.hpp"

namespace iruka::internal::abundance {

struct Data {
  Survey survey;
  std::vector<Formula> formulas;  // of the scale
  TrackLine track_line;
};

Data read_data(const SurveyTables& tables, const AbundanceOptions& options, Record record);

}  // namespace iruka::internal::abundance
