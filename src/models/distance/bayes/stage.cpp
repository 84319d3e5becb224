#include "stage/options/stage.hpp"

#include "iruka/bayes.hpp"
#include "models/distance/bayes/model_rows.hpp"
#include "models/distance/bayes/page.hpp"
#include "models/distance/bayes/rows.hpp"
#include "models/distance/detection/page.hpp"
#include "models/distance/encounter/options.hpp"
#include "models/distance/survey/group_rows.hpp"
#include "models/distance/survey/options.hpp"
#include "models/management/removals/rows.hpp"

namespace iruka::internal::bayes {
namespace {

// `limits` gains that of the survey's total, if it has one.
void analyse_tables(const BayesOptions& options, const SurveyTables& tables, Result& result,
                    std::vector<RemovalLimit>& limits) {
  const Data data = read_data(tables, options, result);
  stop_with_distances(data.survey, options, result);
  const Fit fit = fit_posteriors(data, options);
  NamedResults models = model_rows(data, fit);
  add_page(models[fit.ranking[0]].second, data, fit, options);
  add_rows(result, data, fit, options, std::move(models));
  if (data.survey.has_area) limits.push_back(fit.best().limits.back());
}

Result analyse(const BayesOptions& options) {
  std::vector<RemovalLimit> limits;
  Result result = analyse_survey(options, [&](const SurveyTables& tables, Result& one) {
    analyse_tables(options, tables, one, limits);
  });
  if (!options.check) check_removal_groups(result, options, limits);
  Record(result).settle("draws", std::int64_t{ChainPlan(options, options).draws()});
  if (options.key.empty())
    Record(result).settle("key", options.prior.empty() ? Names{"hn", "hr"} : Names{as_in_prior});
  if (options.scale.empty()) Record(result).settle("scale", options.prior.empty() ? "1" : as_in_prior);
  return result;
}

void declare(OptionSet& set, BayesOptions& options) {
  declare_survey(set, options, {"hn", "hr"});
  set.find("key").open_as(as_in_prior);
  set.find("scale").open_as(as_in_prior);
  set.add("prior", &options.prior, "FILE", "A TOML prior, or an abundance or bayes result; repeat to compare")
      .from({"abundance", "bayes"})
      .asked_as("Earlier survey, as the prior");
  set.add("borrow", &options.borrow, "PARTS", "What to take from the prior").one_of({"all", "detection"});
  set.add("size", &options.size, "MODEL", "The model of school size, by default as in the prior")
      .one_of({"regression", "constant", "observed"})
      .open_as(as_in_prior);
  set.add("block-sd", &options.block_sd, "PRIOR",
          "The prior of the SD between blocks: half-normal:S or uniform:S")
      .checked_by(parse_block_sd);
  set.add("counts", &options.counts, "MODEL",
          "The distribution of counts on lines; poisson is that of Kanaji et al. (2023)")
      .one_of({"auto", "poisson", "negbin"});
  declare_track_line(set, options);
  declare_removals(set, options);
  declare_sampler(set, options);
  declare_table(set, options);
}

constexpr StageOf<BayesOptions> stage{
    "bayes",
    "Abundance from few sightings, with priors from earlier surveys",
    "iruka example demo\n  iruka bayes demo/simulated-new-survey.csv --truncation 3 --out results",
    declare,
    analyse,
    "draws.csv detection abundance density models prior-posterior traces truncation map",
    "How many are there, given few sightings?"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::bayes

iruka::Result iruka::bayes(const BayesOptions& options) { return internal::bayes::stage(options); }
