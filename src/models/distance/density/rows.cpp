#include "models/distance/density/rows.hpp"

#include "stage/rows/rows.hpp"

namespace iruka::internal {
namespace {

void add_area(Result& result, const Survey& survey, const AreaEstimates& area) {
  const Labels& labels = area.of.labels;
  add(result, point({"sightings", labels}, area.sightings));
  add(result, point({"effort", labels}, area.effort, survey.units.effort));
  add(result, area.encounter_rate);
  if (area.school_size) add(result, *area.school_size);
  add(result, area.density);
  if (!survey.has_area) return;
  add(result, point({"area", labels}, area.area, survey.units.area));
  add(result, area.schools);
  if (area.draws.empty()) return add(result, area.abundance);
  add_with_draws(result, area.abundance, area.draws);
}

void warn_of_blocks(Record record, const Survey& survey, const SurveyAbundance& abundance) {
  if (!abundance.empty_blocks.empty())
    warn(record, "no-sightings",
         "Nothing was seen in {}, which gives an estimate of 0 with no interval. iruka bayes gives such a "
         "stratum an upper limit.",
         list_in_words(abundance.empty_blocks));
  if (!abundance.one_line_blocks.empty())
    warn(record, "one-line",
         "There is only one line in {}, so its count is taken to be Poisson. If animals cluster, the error "
         "is larger.",
         list_in_words(abundance.one_line_blocks));
  if (!abundance.even_blocks.empty())
    warn(record, "zero-cv",
         "The lines of {} happen to have the same rate of sightings, so its encounter rate seems to have no "
         "error, and the interval is too narrow. Use iruka bayes, or merge strata.",
         list_in_words(abundance.even_blocks));
  if (survey.count() < enough_sightings) {
    warn(record, "few-sightings",
         "With {}, under the usual 60, the detection function is poorly known. iruka bayes can take a prior "
         "from an earlier survey or another species.",
         count_of(survey.count(), "sighting"));
  }
}

}  // namespace

void add_mean_detection(Result& result, const MeanDetection& mean) {
  add(result, mean.chance);
  add(result, mean.half_widths);
}

void add_abundance(Result& result, const Survey& survey, const SurveyAbundance& abundance) {
  if (survey.blocks.empty()) return;
  for (const AreaEstimates& area : abundance.areas) add_area(result, survey, area);
  warn_of_blocks(result, survey, abundance);
  if (!survey.has_area) note(result, "The file has no areas, so there is a density but no abundance.");
}

Coverage coverage_of(const Survey& survey, const Block& block) {
  return {block.effort, block.area, survey.units.effort, survey.units.area};
}

Abundances abundances_of(const Survey& survey, const SurveyAbundance& abundance) {
  Abundances abundances;
  for (std::size_t b = 0; b < survey.blocks.size(); ++b)
    abundances.strata.push_back(
        {abundance.areas[b].abundance, abundance.areas[b].draws, coverage_of(survey, survey.blocks[b])});
  for (const Errors& errors : abundance.errors) abundances.share(errors);
  return abundances;
}

void hand_on_corrected(Result& result, Abundances abundances, const TrackLine& track_line) {
  if (track_line.corrects()) {
    abundances.g0 = track_line.g0;
    note(result, "Abundance is divided by a g(0) of {} (CV {}).", rounded(track_line.g0, 3),
         rounded(track_line.cv, 3));
  }
  hand_on(result, abundances);
}

}  // namespace iruka::internal
