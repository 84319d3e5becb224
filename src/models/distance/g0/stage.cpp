#include "stage/options/stage.hpp"

#include "iruka/g0.hpp"
#include "models/distance/density/options.hpp"
#include "models/distance/detection/options.hpp"
#include "models/distance/detection/page.hpp"
#include "models/distance/g0/page.hpp"
#include "models/distance/g0/rows.hpp"
#include "models/distance/survey/group_rows.hpp"
#include "models/distance/survey/options.hpp"

namespace iruka::internal::g0 {
namespace {

void analyse_tables(const G0Options& options, const SurveyTables& tables, Result& result) {
  const Data data = read_data(tables, options, result);
  stop_with_distances(data.survey, options, result);
  const Fit fit = fit_platforms(data, options);
  add_rows(result, data, fit, options);
  add_page(result, data, fit, options);
}

Result analyse(const G0Options& options) {
  Result result = analyse_survey(
      options, [&](const SurveyTables& tables, Result& one) { analyse_tables(options, tables, one); });
  if (options.mr.empty()) Record(result).settle("mr", "distance");
  if (options.key.empty() && options.independence == "point") Record(result).settle("key", Names{"hn", "hr"});
  if (options.scale.empty() && options.independence == "point") Record(result).settle("scale", "1");
  return result;
}

void declare(OptionSet& set, G0Options& options) {
  declare_survey(set, options, {"hn", "hr"});
  set.add("mr", &options.mr, "FORMULA",
          "Covariates of each platform's chance of detection; repeat to compare (default distance)")
      .checked_by(parse_formula);
  set.add("independence", &options.independence, "KIND", "Where the platforms are independent")
      .one_of({"point", "full"});
  set.add("platform-columns", &options.platform_columns, "A,B",
          "The two 0/1 columns of a file with one row a sighting")
      .comma_separated();
  declare_min_shape(set, options.min_shape);
  declare_variance(set, options.variance);
  declare_table(set, options);
}

constexpr StageOf<G0Options> stage{
    "g0",
    "The chance of detection on the track line, from two platforms",
    "iruka example brydes-whales\n  iruka g0 brydes-whales/simulated-double-platform.csv --mr distance --mr "
    "'distance + beaufort'",
    declare,
    analyse,
    "detection goodness-of-fit abundance density truncation map",
    "How many are missed on the track line?"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::g0

iruka::Result iruka::g0(const G0Options& options) { return internal::g0::stage(options); }
