#include "stage/options/stage.hpp"

#include "iruka/project.hpp"
#include "models/population/life/leslie.hpp"
#include "models/population/outlook/outlook.hpp"
#include "models/population/outlook/starting_size.hpp"
#include "numerics/parallel/parallel.hpp"
#include "stage/handoff/total_abundance.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/tables/text_file.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::project {
namespace {

// Sizes stop here, so that their summaries stay finite.
constexpr double largest_size = 1e100;

// Fills the sizes after the first, and returns the trial's growth factor.
using Trial = std::function<double(Index trial, Random& random, Vector& sizes)>;

void grow_steadily(Vector& sizes, double growth) {
  for (Index year = 1; year < sizes.size(); ++year)
    sizes[year] = std::min(sizes[year - 1] * growth, largest_size);
}

void run_trials(Result& result, Outlook& outlook, const ProjectOptions& options, const Trial& run) {
  std::vector<double> growths(options.trials);
  parallel_runs(options.trials, 250, options, "Trials", [&](Index from, Index to) {
    Vector sizes(outlook.length() + 1);
    for (Index trial = from; trial < to; ++trial) {
      Random random(options.seed, Stream::trial, trial);
      growths[trial] = run(trial, random, sizes);
      outlook.record(trial, sizes);
    }
  });
  add(result, draws_row({"growth"}, std::move(growths)));
  result.page.title = "Projection";
}

// Equation 2-3-2: one age has `target_ratio` times the rate of the others, and the overall rate is kept.
double project_by_age(Leslie matrix, double mortality, const ProjectOptions& options, Vector& sizes) {
  const Vector stable = matrix.stable_ages(matrix.growth());
  const Index target = options.target_age.value_or(0);
  Vector rates =
      Vector::Constant(stable.size(), mortality / (1 + (options.target_ratio - 1) * stable[target]));
  rates[target] *= options.target_ratio;
  matrix.survival.array() *= (1 - rates.array()).cwiseMax(0);
  Vector numbers = sizes[0] * stable;
  for (Index year = 1; year < sizes.size(); ++year) {
    if (sizes[year - 1] < largest_size) matrix.advance(numbers);
    sizes[year] = numbers.sum();
  }
  return matrix.growth();
}

void check_mortality_options(const ProjectOptions& options, const BorrowedLife& life) {
  if (options.mortality && options.bycatch)
    refuse("Give either --mortality, as a yearly rate, or --bycatch, as a number of animals; not both.");
  if (options.bycatch_cv > 0 && !options.bycatch) refuse("--bycatch-cv needs --bycatch. Give both.");
  if (options.target_ratio != 1 && !options.target_age)
    refuse("--target-ratio needs --target-age. Give both.");
  if (options.target_age > life.max_age())
    refuse("--target-age is {}, which is past max_age, {}.", options.target_age.value_or(0), life.max_age());
  if (!options.vary.empty())
    refuse(
        "--vary is for a mortality result. With a life history each trial draws its own survival; remove "
        "it.");
}

void project_life_history(const ProjectOptions& options, Result& result) {
  const Node file = read_document(options.file, result);
  const BorrowedLife life(file, options, result);
  check_mortality_options(options, life);
  const StartingSize start = read_starting_size(options, file, result);
  require(start);
  if (options.bycatch >= start.mean)
    refuse("--bycatch is {}, which is the whole population of {}. Give the animals killed in a year.",
           options.bycatch.value_or(0), rounded(start.mean));
  if (!options.mortality && !options.bycatch)
    note(result, "Neither --mortality nor --bycatch is given, so there are no human-caused deaths.");

  Outlook outlook(options, options.trials, {life.generation_time(), life.mature_share()}, result);
  warn_unused(result, {{"target-age", options.target_age && options.target_ratio == 1}},
              "there is no --target-ratio");
  stop_if_checking(options, result);
  std::vector<double> mortalities(options.trials);
  run_trials(result, outlook, options, [&](Index trial, Random& random, Vector& sizes) {
    Random rates(options.seed, Stream::survival, trial);
    const Leslie matrix = life.draw(rates);
    sizes[0] = start.draw(random);
    const double mortality = mortalities[trial] =
        options.bycatch
            ? std::min(1.0, random.lognormal_with_mean(*options.bycatch, options.bycatch_cv) / sizes[0])
            : options.mortality.value_or(0);
    if (options.target_ratio != 1) return project_by_age(matrix, mortality, options, sizes);
    // With one rate at all ages the stable ages hold, and growth is scaled.
    const double growth = matrix.growth() * (1 - mortality);
    grow_steadily(sizes, growth);
    return growth;
  });
  add(result, options.bycatch ? draws_row({"human_mortality"}, std::move(mortalities))
                              : point({"human_mortality"}, mortalities[0]));
  result.page.methods = fmt::format(
      "{} Each trial started from {} at its stable ages, and survival was lowered by {}{}. There is no "
      "density dependence or demographic chance.",
      life.methods(), start.in_words(),
      options.bycatch ? fmt::format("a constant rate, that of {} deaths in the first year", *options.bycatch)
                      : "a yearly mortality of " + exact(options.mortality.value_or(0)),
      options.target_ratio == 1 ? ""
                                : fmt::format(", with {} times the others' rate at age {}",
                                              options.target_ratio, options.target_age.value_or(0)));
  outlook.report(result, options, false);
}

// Scenarios 1 to 3 of Hashimoto (2015), II-2.
void project_fit(const ProjectOptions& options, Result& result) {
  if (options.mortality || options.bycatch || options.target_age || options.max_age ||
      options.first_reproduction || options.calving_interval) {
    refuse(
        "A mortality result has its own mortality and no ages, so the options for a life history do not "
        "apply. Remove them, or project from the life history.");
  }
  const auto fit = load_analysis(options.file, "FILE", {"mortality"}, "", result);
  const Draws* growths = find_draws(*fit, {"growth"});
  if (growths == nullptr) refuse("{} has no draws of growth. Run iruka mortality again.", options.file.name);
  const StartingSize given = read_starting_size(options, Node(), result);
  const TotalAbundance own =
      given.mean > 0 ? TotalAbundance() : total_abundance(*fit, options.file.name, result);
  warn_unused(result, {{"bycatch-cv", options.bycatch_cv > 0}, {"target-ratio", options.target_ratio != 1}},
              "a mortality result has its own mortality, and no ages");
  if (given.mean == 0 && own.draws.size() != growths->values.size())
    refuse("{} has no draws of abundance. Give --abundance.", options.file.name);
  const std::string vary = options.vary.empty() ? "trial" : options.vary;
  const double median_growth = value_of(*fit, "growth");

  Outlook outlook(
      options, options.trials,
      {options.generation_time ? options.generation_time : parse_number(fact_of(*fit, "generation_time")),
       parse_number(fact_of(*fit, "mature_share"))},
      result);
  stop_if_checking(options, result);
  run_trials(result, outlook, options, [&](Index, Random& random, Vector& sizes) {
    const Index draw = random.below(std::ssize(growths->values));
    sizes[0] = given.mean > 0   ? given.draw(random)
               : vary == "none" ? own.row.estimate.value_or(0)
                                : own.draws[draw];
    if (vary == "year") {
      for (Index year = 1; year < sizes.size(); ++year)
        sizes[year] = std::min(sizes[year - 1] * growths->values[random.below(std::ssize(growths->values))],
                               largest_size);
      return std::pow(sizes[sizes.size() - 1] / sizes[0], 1.0 / outlook.length());
    }
    const double growth = vary == "none" ? median_growth : growths->values[draw];
    grow_steadily(sizes, growth);
    return growth;
  });
  Record(result).settle("vary", vary);
  if (vary != "trial")
    note(result,
         "With --vary {} most of the uncertainty about growth is left out, so the fan is narrower than what "
         "is known.",
         vary);
  if (given.mean == 0) note(result, "Year 0 is {}.", fact_of(*fit, "current_year"));
  result.page.methods =
      fmt::format("In each of {} trials abundance changed by a yearly factor that was {} (Hashimoto 2015).",
                  rounded(options.trials),
                  vary == "none"    ? "the posterior median of the mortality fit"
                  : vary == "trial" ? "drawn once from the posterior of the mortality fit"
                                    : "drawn each year from the posterior of the mortality fit");
  outlook.report(result, options, false);
}

Result analyse(const ProjectOptions& options) {
  Result result;
  (is_result(options.file) ? project_fit : project_life_history)(options, result);
  warn_if_small(result, value_of(result, "abundance", {{"year", "0"}}));
  return result;
}

void declare(OptionSet& set, ProjectOptions& options) {
  declare_leslie(set, options, {"mortality"});
  declare_outlook(set, options);
  set.add("mortality", &options.mortality, "M", "The share of animals killed each year, as a fraction")
      .within(probability);
  set.add("bycatch", &options.bycatch, "N", "The animals killed in the first year, which sets that share")
      .within(not_negative);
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
                                        "trajectories extinction reduction"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::project

iruka::Result iruka::project(const ProjectOptions& options) { return internal::project::stage(options); }
