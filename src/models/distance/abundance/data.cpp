#include "models/distance/abundance/data.hpp"

#include "models/distance/survey/platform_checks.hpp"
#include "models/distance/survey/read_survey.hpp"

namespace iruka::internal::abundance {

Data read_data(const SurveyTables& tables, const AbundanceOptions& options, Record record) {
  Data data{.formulas = parse_formulas(options.scale, {"1"})};
  SurveyRequest request{data.formulas, options.left, options.bins};
  for (const std::string& column : options.tally)
    request.formulas.push_back({.variables = {{column, Variable::Transform::factor}}});
  data.survey = read_survey(tables, options, request, record);
  refuse_undetected(tables.sightings, data.survey);
  refuse_other_platform(tables.sightings, data.survey, options);
  data.track_line = read_track_line(options, tables.group, record);
  return data;
}

}  // namespace iruka::internal::abundance
