#include "stage/handoff/fitted_survey.hpp"

#include <cmath>
#include <map>

#include "stage/lookup/lookup.hpp"
#include "stage/rows/rows.hpp"

namespace iruka::internal {
namespace {

std::optional<double> reported(const Result& fit, const Key& key) {
  const Estimate* row = fit.find(key.quantity, key.labels);
  return row == nullptr ? std::nullopt : row->estimate;
}

SurveyOutline outline_in(const Result& fit) {
  SurveyOutline outline{value_of(fit, "truncation"), fact_of(fit, "distance_unit"),
                        std::lround(reported(fit, {"truncated"}).value_or(0)),
                        std::lround(reported(fit, {"missing_covariates"}).value_or(0))};
  for (const Estimate* row : rows_of(fit, "lines"))
    outline.blocks.push_back({row->labels, row->estimate.value_or(1)});
  return outline;
}

// Repeats of one area each stand for their share of the year's effort, so that they add up to their mean.
void share_one_area(FittedSurvey& survey) {
  const auto year = [&](std::size_t b) { return label_of(survey.outline.blocks[b].labels, "year"); };
  std::map<std::string, double> effort;
  for (std::size_t b = 0; b < survey.blocks.size(); ++b) effort[year(b)] += survey.blocks[b].effort;
  for (std::size_t b = 0; b < survey.blocks.size(); ++b)
    survey.blocks[b].abundance *= survey.blocks[b].effort / effort[year(b)];
}

}  // namespace

void hand_on(Result& result, const SurveyOutline& outline) {
  if (!outline.distance_unit.empty()) add_fact(result, "distance_unit", outline.distance_unit);
  add(result, point({"truncated"}, static_cast<double>(outline.truncated)));
  add(result, point({"truncation"}, outline.truncation, outline.distance_unit));
  if (outline.incomplete > 0)
    add(result, point({"missing_covariates"}, static_cast<double>(outline.incomplete)));
  for (const BlockLines& block : outline.blocks) add(result, point({"lines", block.labels}, block.lines));
}

FittedSurvey fitted_survey(const Result& fit, const std::string& name) {
  if (rows_of(fit, "abundance").empty())
    refuse("{} has no abundance to simulate. Its survey needs the columns Effort and Area.", name);
  FittedSurvey survey{.outline = outline_in(fit), .half_width = value_of(fit, "esw")};
  for (const BlockLines& block : survey.outline.blocks) {
    const Estimate& effort = fit.at("effort", block.labels);
    survey.blocks.push_back({value_of(fit, "sightings", block.labels), effort.estimate.value_or(0),
                             effort.unit, value_of(fit, "encounter_rate", block.labels),
                             value_of(fit, "abundance", block.labels)});
  }
  if (fact_of(fit, "total") == "mean") share_one_area(survey);
  if (fact_of(fit, "key").starts_with("hr"))
    survey.shape = std::exp(value_of(fit, "coefficient", {{"term", "log_shape"}}));
  survey.school_size =
      reported(fit, {"school_size", total_label()}).value_or(reported(fit, {"school_size"}).value_or(1));
  survey.size_dispersion =
      std::exp(reported(fit, {"coefficient", {{"term", "size:log_dispersion"}}}).value_or(0));
  survey.dispersion_ratio = reported(fit, {"dispersion_ratio"}).value_or(1);
  return survey;
}

}  // namespace iruka::internal
