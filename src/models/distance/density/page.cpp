#include "models/distance/density/page.hpp"

#include "base/units.hpp"
#include "stage/rows/figures.hpp"
#include "stage/rows/listing.hpp"
#include "stage/rows/wording.hpp"

namespace iruka::internal {
namespace {

// Those of the blocks that the total adds.
std::string latest_years(const Survey& survey) {
  Names years;
  const Total total = survey.totals().back();
  for (const Index b : total.blocks) years.push_back(survey.blocks[b].year);
  return span_of_years(std::move(years));
}

}  // namespace

void present_abundance(Result& result, const Survey& survey, std::vector<const Estimate*> rows) {
  if (rows.empty()) return;
  const Estimate& total = *rows.back();
  const std::string title = survey.has_area ? "Abundance" : "Density";
  const std::string noun =
      survey.has_area ? "animals"
                      : "animals " + (total.unit.empty() ? "per unit of area" : typeset_unit(total.unit));
  const std::string years = latest_years(survey);
  result.page.period = years;
  result.page.headline = fmt::format("{} surveyed area holds an estimated {}.",
                                     years.empty() ? "The" : "In " + years + " the", in_words(total, noun));
  add_highlight(result, title, total.quantity, total.labels);
  add_listing(result, title, {{title, total.quantity}}, Shown::in_summary);
  // One point says no more than the headline.
  if (survey.blocks.size() == 1)
    rows.pop_back();
  else
    result.page.main_figure = total.quantity;
  result.page.figures.push_back({total.quantity,
                                 title + " by stratum",
                                 "Estimates with their 95% intervals.",
                                 {interval_panel(rows, fmt::format("{} ({})", title, noun))}});
}

void present_abundance(Result& result, const Survey& survey, const SurveyAbundance& abundance) {
  std::vector<const Estimate*> rows;
  for (const AreaEstimates& area : abundance.areas)
    rows.push_back(survey.has_area ? &area.abundance : &area.density);
  present_abundance(result, survey, std::move(rows));
}

std::string variance_methods(const std::string& estimator) {
  return fmt::format(
      "Abundance is a Horvitz–Thompson sum over the sightings. Its variance joins that of detection, by the "
      "delta method, with that between lines (Innes et al. 2002), by estimator {} of Fewster et al. (2009). "
      "Intervals are log-normal, with Satterthwaite's degrees of freedom.",
      estimator);
}

}  // namespace iruka::internal
