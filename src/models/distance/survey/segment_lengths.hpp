// A table of lines that also has `segment` and `segment_effort`.
#pragma once

#include "models/distance/survey/survey_tables.hpp"

namespace iruka::internal {

// Takes those two columns, so that effort is summed over segments: for a surface, and wherever an option may
// select or join parts of lines. They must then make up each line's Effort.
void take_segments(const SurveyTables& tables, const SurveyOptions& options, Record record);

}  // namespace iruka::internal
