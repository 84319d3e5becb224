#include "stage/options/stage.hpp"

#include "iruka/abundance.hpp"
#include "models/distance/abundance/page.hpp"
#include "models/distance/abundance/rows.hpp"
#include "models/distance/density/options.hpp"
#include "models/distance/detection/options.hpp"
#include "models/distance/detection/page.hpp"
#include "models/distance/survey/group_rows.hpp"
#include "models/distance/survey/options.hpp"

namespace iruka::internal::abundance {
namespace {

void analyse_tables(const AbundanceOptions& options, const SurveyTables& tables, Result& result) {
  const Data data = read_data(tables, options, result);
  stop_with_distances(data.survey, options, result);
  const Fit fit = fit_survey(data, options);
  add_rows(result, data, fit, options);
  add_page(result, data, fit, options);
}

Result analyse(const AbundanceOptions& options) {
  Result result = analyse_survey(
      options, [&](const SurveyTables& tables, Result& one) { analyse_tables(options, tables, one); });
  if (options.key.empty()) Record(result).settle("key", Names{"hn", "hr"});
  if (options.scale.empty()) Record(result).settle("scale", "1");
  if (options.adjust.empty()) Record(result).settle("adjust", "none");
  return result;
}

void declare(OptionSet& set, AbundanceOptions& options) {
  declare_survey(set, options, {"hn", "hr", "unif"});
  set.add("left", &options.left, "X", "Drop sightings nearer than X").within(not_negative);
  set.add("bins", &options.bins, "0,A,B", "Fit to the intervals between these edges").within(not_negative);
  set.add("adjust", &options.adjust, "SERIES",
          "Adjustment terms: cos, herm or poly, chosen by AIC or given as in cos:2,3")
      .checked_by(parse_adjustment);
  declare_min_shape(set, options.min_shape);
  declare_variance(set, options.variance);
  set.add("model-choice", &options.model_choice, "HOW",
          "Whether, under 60 sightings, intervals allow for the choice of model")
      .one_of({"carry", "ignore"});
  set.add("bootstrap", &options.bootstrap, "N", "Take intervals from N resamples of the lines")
      .within(whole_from(0, max_draws));
  declare_track_line(set, options);
  set.add("tally", &options.tally, "COLUMN",
          "Count each stratum's sightings by this column, for iruka correct")
      .comma_separated();
  declare_table(set, options);
}

constexpr StageOf<AbundanceOptions> stage{
    "abundance",
    "Line-transect abundance by maximum likelihood",
    "iruka example first-survey\n  iruka abundance first-survey/simulated-sightings.csv --truncation 2.5 "
    "--out results",
    declare,
    analyse,
    "draws.csv detection goodness-of-fit abundance density truncation",
    "How many are there?",
    true};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::abundance

iruka::Result iruka::abundance(const AbundanceOptions& options) {
  return internal::abundance::stage(options);
}
