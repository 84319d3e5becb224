// Signs that a survey's tables mean something else than they are taken to.
#pragma once

#include "models/distance/survey/effort.hpp"

namespace iruka::internal {

// Refuse point transects, where the columns show them and where only the figures do.
void refuse_point_columns(const SurveyTables& tables);
void refuse_point_distances(const Survey& survey);

// Angles that look like radians, and a size that looks like a code for no value.
void check_values(const Frame& sightings, const Survey& survey, Record record);

// Sightings, in order, that all come in pairs.
void check_doubling(const Survey& survey, Record record);

// Visits, years and strata that would be counted wrongly.
void check_design(const SurveyTables& tables, const SurveyOptions& options, Record record);

}  // namespace iruka::internal
