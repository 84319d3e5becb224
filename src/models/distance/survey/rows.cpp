#include "models/distance/survey/rows.hpp"

#include "stage/handoff/fitted_survey.hpp"
#include "stage/handoff/total_abundance.hpp"
#include "stage/rows/rows.hpp"

namespace iruka::internal {

void add_survey_rows(Result& result, const Survey& survey) {
  SurveyOutline outline{survey.width, survey.units.distance, survey.truncated, std::ssize(survey.incomplete)};
  for (const Block& block : survey.blocks)
    outline.blocks.push_back({block.labels(), static_cast<double>(block.lines.size())});
  hand_on(result, outline);
  if (survey.repeats)
    hand_on(result, TotalScope{.current_year = survey.years().size() > 1 ? survey.years().back() : "",
                               .repeats_one_area = true});
}

}  // namespace iruka::internal
