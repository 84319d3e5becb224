#include "models/distance/density/page.hpp"

#include "stage/rows/figures.hpp"
#include "stage/rows/listing.hpp"

namespace iruka::internal {

void present_abundance(Result& result, const Survey& survey, std::vector<const Estimate*> rows) {
  if (rows.empty()) return;
  const Estimate& total = *rows.back();
  const std::string title = survey.has_area ? "Abundance" : "Density";
  const std::string noun =
      survey.has_area ? "animals" : "animals " + (total.unit.empty() ? "per unit of area" : total.unit);
  result.page.headline = fmt::format("The surveyed area holds an estimated {}.", in_words(total, noun));
  add_highlight(result, title, total.quantity, total.labels);
  add_listing(result, title, {{title, total.quantity}}, Shown::in_summary);
  if (survey.blocks.size() == 1) rows.pop_back();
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
