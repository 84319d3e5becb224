// What `cla` reads: the evidence for its rule, and how the blocks share the limit.
#pragma once

#include "iruka/cla.hpp"
#include "models/management/catch_rule/model.hpp"
#include "models/management/history/catches.hpp"
#include "models/management/history/surveys.hpp"

namespace iruka::internal::cla {

struct Data {
  int first_year = 0;   // of the evidence
  int year = 0;         // the first of the limit
  int last_survey = 0;  // its year
  Surveys surveys;
  Evidence evidence;
  Names blocks;
  Vector shares;  // of each block
};

Data read_data(BlockEstimates estimates, Catches catches, const ClaOptions& options, Record record);

}  // namespace iruka::internal::cla
