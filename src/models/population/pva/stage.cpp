#include "stage/options/stage.hpp"

#include "models/population/outlook/rows.hpp"
#include "models/population/pva/cohorts.hpp"
#include "models/population/pva/page.hpp"
#include "stage/handoff/survival_rates.hpp"
#include "stage/rows/groups.hpp"
#include "stage/tables/text_file.hpp"

namespace iruka::internal::pva {
namespace {

void add_rows(Result& result, const Data& data, const Fit& fit) {
  add(result, point({"growth"}, data.growth));
  add(result, fit.stochastic_growth);
  add(result, point({"animal_years"}, fit.animal_years));
  if (fit.capped > 0) {
    warn(result, "unbounded-growth",
         "In {} the population reached {} animals and was held there. Give a carrying capacity.",
         count_of(fit.capped, "trial"), rounded(most_animals));
  }
  add_outlook_rows(result, fit.outlook);
}

// Returns the size in each year.
std::vector<Estimate> analyse_scenario(const Data& data, const PvaOptions& options, Result& result) {
  if (options.check) return {};  // the next scenario is read too
  const Fit fit = run_trials(data, options);
  add_rows(result, data, fit);
  add_page(result, data, fit, options.trials);
  return fit.outlook.sizes;
}

Result analyse(const PvaOptions& options) {
  Result result;
  Node file = read_document(options.file, result);
  const std::vector<Node> tables = file.items("scenario");
  file.erase("scenario");
  if (tables.empty()) {
    analyse_scenario(read_data(file, options, result), options, result);
    return result;
  }
  NamedResults scenarios;
  ScenarioSizes sizes;
  Names overridden;
  for (Node table : tables) {
    const std::string name = table.at("name").text();
    if (name.empty() || std::any_of(scenarios.begin(), scenarios.end(),
                                    [&](const auto& other) { return other.first == name; }))
      table.at("name").reject("each scenario needs a name of its own.");
    table.erase("name");
    Node changed = file;
    changed.merge(table);
    until_checked(options, [&] {
      Result& own = scenarios.emplace_back(name, Result()).second;
      const Data data = read_data(changed, without_overridden(options, table, overridden), own);
      check_own_mortality(file, changed, data.life, own);
      sizes.emplace_back(name, analyse_scenario(data, options, own));
    });
  }
  for (const std::string& flag : sorted_distinct(overridden)) {
    warn_unused(
        result,
        {{flag.c_str(), std::count(overridden.begin(), overridden.end(), flag) == std::ssize(tables)}},
        "every scenario sets its own");
  }
  for (const auto& scenario : scenarios) Record(result).inherit_scope(scenario.second.page);
  result.page.figures.push_back(scenarios_figure(sizes));
  return merge_groups(std::move(result), "scenario", std::move(scenarios));
}

void declare(OptionSet& set, PvaOptions& options) {
  declare_life_history(set, options);
  declare_outlook(set, options);
  set.add("mating", &options.mating, "SYSTEM", "Whether each mother needs a male of her own")
      .one_of({"monogamous", "polygynous"});
  set.add("male-births", &options.male_births, "P", "The share of calves that are male").within(probability);
  set.add("male-first-reproduction", &options.male_first_reproduction, "AGE",
          "The age from which males breed (default that of females)")
      .within(age_range);
  set.add("breeding", &options.breeding, "P", "The mean yearly chance that a female bears a calf")
      .within(probability);
  set.add("breeding-sd", &options.breeding_sd, "SD", "Its SD between years").within({0, 0.5});
  set.add("calf-mortality", &options.calf_mortality, "P", "The mean mortality at age 0, for both sexes")
      .within(probability);
  set.add("carrying-capacity", &options.carrying_capacity, "N", "The most animals that there can be")
      .of_animals()
      .within({1, 1e9});
  set.add("dependent-years", &options.dependent_years, "YEARS", "How long a calf depends on its mother")
      .within(whole_from(0, 30));
  set.add("survival", &options.survival, "RESULT",
          "A survival or recapture result, from which each trial draws the adults' rates")
      .from(survival_stages())
      .asked_as("Fitted survival");
  set.add("survival-for", &options.survival_for, "SEX:AGE[:X=V]",
          "Who takes which of its rates, as in female:10:group=Female")
      .checked_by(check_survival_for);
}

constexpr StageOf<PvaOptions> stage{
    "pva",
    "Extinction risk of a small population, animal by animal",
    "iruka example amakusa-dolphins\n  iruka pva amakusa-dolphins/amakusa.toml --horizon 60",
    declare,
    analyse,
    "trajectories extinction reduction scenarios",
    "How likely is extinction?"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::pva

iruka::Result iruka::pva(const PvaOptions& options) { return internal::pva::stage(options); }
