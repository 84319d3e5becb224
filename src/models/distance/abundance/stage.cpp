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
  settle_curve(result, options, options.adjust);
  return result;
}

void declare(OptionSet& set, AbundanceOptions& options) {
  declare_survey(set, options, {"hn", "hr", "unif"});
  declare_curve(set, options.left, options.bins, options.adjust);
  declare_min_shape(set, options.min_shape);
  declare_variance(set, options.variance);
  declare_model_choice(set, options.model_choice);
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
    "draws.csv detection goodness-of-fit abundance density truncation map",
    "How many are there?",
    true};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::abundance

iruka::Result iruka::abundance(const AbundanceOptions& options) {
  return internal::abundance::stage(options);
}
