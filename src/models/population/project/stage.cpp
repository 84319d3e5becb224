#include "stage/options/stage.hpp"

#include "models/population/outlook/page.hpp"
#include "models/population/outlook/rows.hpp"
#include "models/population/project/fit.hpp"
#include "models/population/project/page.hpp"
#include "stage/rows/rows.hpp"

namespace iruka::internal::project {
namespace {

void report(Result& result, const Fit& fit, std::string methods) {
  add(result, fit.growth);
  if (fit.mortality) add(result, *fit.mortality);
  add_outlook_rows(result, fit.outlook);
  warn_if_small(result, estimate_of(fit.outlook.sizes[0]));
  result.page.title = "Projection";
  result.page.methods = std::move(methods);
  add_outlook_page(result, fit.outlook);
}

Result analyse(const ProjectOptions& options) {
  Result result;
  if (is_result(options.file)) {
    const DeclineData data = read_decline_data(options, result);
    stop_if_checking(options, result);
    note_scenario(result, data);
    report(result, run_trials(data, options), methods(data, options));
  } else {
    const LifeData data = read_life_data(options, result);
    stop_if_checking(options, result);
    report(result, run_trials(data, options), methods(data, options));
  }
  return result;
}

void declare(OptionSet& set, ProjectOptions& options) {
  declare_leslie(set, options, {"mortality"});
  declare_outlook(set, options);
  set.add("mortality", &options.mortality, "M", "The share of animals killed each year, as a fraction")
      .within(probability)
      .asked_as("Share killed each year");
  set.add("bycatch", &options.bycatch, "N", "The animals killed in the first year, which sets that share")
      .of_animals()
      .within(not_negative)
      .asked_as("Or the number killed in the first year");
  set.add("bycatch-cv", &options.bycatch_cv, "C", "Its coefficient of variation, as a fraction")
      .within(cv_range);
  set.add("target-age", &options.target_age, "AGE", "An age that is killed at a rate of its own")
      .within(whole_from(0, 300));
  set.add("target-ratio", &options.target_ratio, "C", "That age's rate over the others'").within({0, 1000});
  set.add("vary", &options.vary, "WHEN", "For a mortality result: when growth is drawn anew (default trial)")
      .one_of({"none", "trial", "year"});
}

constexpr StageOf<ProjectOptions> stage{"project",
                                        "Decline and extinction under a given mortality",
                                        "iruka example finless-porpoise\n  iruka project "
                                        "finless-porpoise/porpoise.toml --abundance 3093 --mortality 0.081",
                                        declare,
                                        analyse,
                                        "trajectories extinction reduction",
                                        "Where does this mortality lead?"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::project

iruka::Result iruka::project(const ProjectOptions& options) { return internal::project::stage(options); }
