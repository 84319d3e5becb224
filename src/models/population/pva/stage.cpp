#include "stage/options/stage.hpp"

#include <numeric>

#include "iruka/pva.hpp"
#include "models/population/life/leslie.hpp"
#include "models/population/outlook/outlook.hpp"
#include "models/population/outlook/starting_size.hpp"
#include "models/population/pva/trial.hpp"
#include "numerics/parallel/parallel.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/rows/figures.hpp"
#include "stage/tables/text_file.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::pva {
namespace {

std::string methods(const PvaLife& life, const StartingSize& start, int trials) {
  Names additions;
  if (life.carrying_capacity)
    additions.push_back("a carrying capacity of " + rounded(*life.carrying_capacity));
  if (!life.catastrophes.empty())
    additions.push_back(
        count_of(std::ssize(life.catastrophes), "kind of catastrophe", "kinds of catastrophe"));
  if (!life.removals.empty()) additions.emplace_back("removals");
  if (life.dependent_years > 0)
    additions.push_back("calves that depend on their mother for " + count_of(life.dependent_years, "year"));
  if (!life.fitted.animals.empty())
    additions.emplace_back("survival drawn for each trial from a capture–recapture fit");
  return fmt::format(
      "We ran {} trials of an individual-based model (Hashimoto 2015), each from {} at the stable ages and "
      "sexes. Mating was {}, females bred from age {} to {} with a yearly chance of {}, "
      "and the rates varied between years as beta distributions, with one quantile for all mortality "
      "rates.{} Extinction is one sex left.",
      rounded(trials), start.in_words(), life.monogamous ? "monogamous" : "polygynous",
      life.span.first_reproduction, life.span.max_age, life.breeding.mean,
      additions.empty() ? "" : fmt::format(" The model had {}.", list_in_words(additions)));
}

void run_trials(Result& result, Outlook& outlook, const PvaModel& model, const StartingSize& start,
                const PvaOptions& options) {
  std::vector<double> growths(options.trials);
  std::vector<double> animal_years(options.trials);
  std::vector<char> capped(options.trials);
  parallel_runs(options.trials, 50, options, "Trials", [&](Index from, Index to) {
    PvaTrial simulation(model);
    Vector sizes(outlook.length() + 1);
    for (Index trial = from; trial < to; ++trial) {
      Random random(options.seed, Stream::trial, trial);
      sizes[0] = start.draw(random);
      const int one_sex = simulation.run(random, sizes).value_or(Outlook::never);
      outlook.record(trial, sizes, one_sex);
      const int last = std::clamp(one_sex - 1, 1, options.years);
      growths[trial] = std::pow(sizes[last] / std::max(sizes[0], 1.0), 1.0 / last);
      animal_years[trial] = sizes.head(outlook.length()).sum();
      capped[trial] = static_cast<char>(sizes.maxCoeff() >= most_animals);
    }
  });
  add(result, draws_row({"stochastic_growth"}, std::move(growths)));
  add(result, point({"animal_years"}, std::reduce(animal_years.begin(), animal_years.end())));
  if (const auto count = std::count(capped.begin(), capped.end(), 1); count > 0) {
    warn(result, "unbounded-growth",
         "In {} the population reached {} animals and was held there. Give a carrying capacity.",
         count_of(count, "trial"), rounded(most_animals));
  }
}

void simulate_life(const Node& file, const PvaOptions& options, Result& result) {
  const PvaLife life = read_pva_life(file, options, result);
  const StartingSize start = read_starting_size(options, file, result);
  require(start);
  const Vector offspring = life.lifetime_offspring();
  const double growth = lotka_root(offspring);
  const PvaModel model(life, growth);
  if (!model.stable_shares.allFinite())
    file.reject(
        "no animal lives to age 1, so there is no population to start from. Check the mortality at age 0.");
  std::optional<double> generation_time = life.span.generation_time;
  if (!generation_time && growth > 0) {
    generation_time = mean_age_of_parents(offspring);
    note(result, "No generation_time is given, so it is taken from the life table: {} years.",
         rounded(*generation_time, 3));
  }
  if (generation_time) Record(result).settle("generation-time", *generation_time);
  if (life.dependent_years > 0 || !life.catastrophes.empty() || !life.removals.empty())
    note(result,
         "The yearly growth factor is the life table's alone; that in the trials includes dependence, "
         "catastrophes and removals.");

  add(result, point({"growth"}, growth));
  Outlook outlook(options, options.trials, {generation_time, life.mature_share(model.stable_shares)}, result);
  if (options.check) return;  // the next scenario is read too
  run_trials(result, outlook, model, start, options);
  result.page.title = "Population viability";
  result.page.methods = methods(life, start, options.trials);
  outlook.report(result, options, true);
}

bool has_key(const Node& table, const std::string& path) {
  const Node* node = &table;
  for (const std::string& key : split(path, '.')) {
    // A plain number stands for a table's mean.
    if (node->type() != Node::Type::table) return key == "mean";
    node = node->find(key);
    if (node == nullptr) return false;
  }
  return true;
}

// What a scenario sets is its own, whatever the flags say. Adds the flags that give way to `overridden`.
PvaOptions without_overridden(PvaOptions options, const Node& scenario, Names& overridden) {
  const auto clear = [&](const char* flag, auto& value, const Names& paths) {
    if (std::none_of(paths.begin(), paths.end(),
                     [&](const std::string& path) { return has_key(scenario, path); }))
      return;
    if constexpr (requires { value.empty(); }) {
      if (!value.empty()) overridden.emplace_back(flag);
    } else if (value) {
      overridden.emplace_back(flag);
    }
    value = {};
  };
  clear("max-age", options.max_age, {"max_age"});
  clear("first-reproduction", options.first_reproduction, {"first_reproduction"});
  clear("male-first-reproduction", options.male_first_reproduction, {"male_first_reproduction"});
  clear("generation-time", options.generation_time, {"generation_time"});
  clear("abundance", options.abundance, {"abundance"});
  clear("abundance-cv", options.abundance_cv, {"abundance_cv"});
  clear("mating", options.mating, {"mating"});
  clear("male-births", options.male_births, {"male_births"});
  clear("breeding", options.breeding, {"breeding.mean"});
  clear("breeding-sd", options.breeding_sd, {"breeding.yearly_sd", "breeding.total_sd"});
  clear("calf-mortality", options.calf_mortality, {"mortality.female.mean", "mortality.male.mean"});
  clear("carrying-capacity", options.carrying_capacity, {"carrying_capacity"});
  clear("dependent-years", options.dependent_years, {"dependent_years"});
  return options;
}

Figure scenarios_figure(const NamedResults& scenarios) {
  Panel panel{.x = {.title = "Years from the start"}, .y = {.title = "Abundance (animals)", .from = 0}};
  for (std::size_t i = 0; i < scenarios.size(); ++i) {
    for (Layer& layer : fan_layers(rows_of(scenarios[i].second, "abundance"), "year", scenarios[i].first,
                                   static_cast<int>(i)))
      panel.layers.push_back(std::move(layer));
  }
  return {"scenarios", "The scenarios side by side", "Medians, with the central 95% of the trials.", {panel}};
}

Result analyse(const PvaOptions& options) {
  Result result;
  Node file = read_document(options.file, result);
  const std::vector<Node> tables = file.items("scenario");
  file.erase("scenario");
  if (tables.empty()) {
    simulate_life(file, options, result);
    return result;
  }
  NamedResults scenarios;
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
      simulate_life(changed, without_overridden(options, table, overridden),
                    scenarios.emplace_back(name, Result()).second);
    });
  }
  for (const std::string& flag : sorted_distinct(overridden)) {
    warn_unused(
        result,
        {{flag.c_str(), std::count(overridden.begin(), overridden.end(), flag) == std::ssize(tables)}},
        "every scenario sets its own");
  }
  result.page.figures.push_back(scenarios_figure(scenarios));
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
      .within({1, 1e9});
  set.add("dependent-years", &options.dependent_years, "YEARS", "How long a calf depends on its mother")
      .within(whole_from(0, 30));
  set.add("survival", &options.survival, "RESULT",
          "A survival result, from which each trial draws the adults' rates")
      .from({"survival"});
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
    "trajectories extinction reduction scenarios"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::pva

iruka::Result iruka::pva(const PvaOptions& options) { return internal::pva::stage(options); }
