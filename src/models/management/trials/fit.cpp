#include "models/management/trials/fit.hpp"

#include "models/management/trials/rules.hpp"
#include "numerics/parallel/parallel.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::trials {
namespace {

constexpr Index most_kept_depletions = 2'000'000;

struct Runs {
  std::vector<double> finals, lowest, removals;
  Matrix paths;  // a row for each of the first trials
};

template <class Rule>
Runs run_rule(const Scenario& scenario, const Past& past, const Rule& rule, bool keep_paths,
              std::string_view task) {
  const TrialsOptions& options = scenario.options;
  const std::vector<double> each(options.trials);
  const Index kept =
      keep_paths ? std::min<Index>(options.trials, most_kept_depletions / (options.years + 1)) : 0;
  Runs runs{each, each, each, Matrix(kept, options.years + 1)};
  parallel_runs(options.trials, options.rule == "cla" ? 4 : 256, options, task, [&](Index from, Index to) {
    Vector path(options.years + 1);
    for (Index trial = from; trial < to; ++trial) {
      runs.removals[trial] = run_trial(scenario, past, rule, trial, span_of(path)) / options.years;
      path /= options.capacity;
      runs.finals[trial] = path[options.years];
      runs.lowest[trial] = path.minCoeff();
      if (trial < kept) runs.paths.row(trial) = path;
    }
  });
  return runs;
}

Runs run_trials(const Scenario& scenario, bool keep_paths, std::string task) {
  if (!scenario.name.empty()) task += ": " + scenario.name;
  const Past past(scenario);
  if (scenario.options.rule == "cla")
    return run_rule(scenario, past, ClaRule(scenario, past), keep_paths, task);
  if (scenario.options.rule == "pbr") return run_rule(scenario, past, PbrRule(scenario), keep_paths, task);
  return run_rule(scenario, past, ConstantRule(scenario), keep_paths, task);
}

// Every value is tried on the same random numbers, so the bound falls smoothly as it rises.
Tuned tune(Scenario scenario, const Tunable& option) {
  Tuned tuned;
  const double objective = scenario.options.objective;
  const auto margin = [&](double value) {
    if (!tuned.bounds.contains(value)) {
      option.set(scenario.options, value);
      Runs runs = run_trials(scenario, false, fmt::format("Trying {} {}", option.option, rounded(value, 3)));
      tuned.bounds[value] = quantile(runs.finals, 1 - scenario.options.probability);
    }
    const double over = tuned.bounds[value] - objective;
    return over >= 0 && over < 2e-5 ? 0 : over;
  };
  double most = option.most;
  if (most == 0) {
    most = (scenario.stock().msy() + scenario.options.capacity / scenario.options.years / 4) /
           scenario.options.removal_bias;
    while (margin(most) >= 0 && most < scenario.options.capacity) most *= 2;
  }
  constexpr int steps = 5;
  double last_met = option.least;
  double first_missed = most;
  for (int i = 0; i <= steps; ++i) {
    const double value = std::lerp(option.least, most, static_cast<double>(i) / steps);
    if (margin(value) < 0) continue;
    last_met = value;
    first_missed = std::lerp(option.least, most, std::min(1.0, (i + 1.0) / steps));
  }
  tuned.on_bound = margin(last_met) < 0 || last_met == most;
  if (!tuned.on_bound) find_root(margin, last_met, first_missed);
  tuned.value = option.least;
  for (const auto& [value, bound] : tuned.bounds) tuned.value = bound >= objective ? value : tuned.value;
  return tuned;
}

// Its Monte Carlo error is half the distance between the quantiles one standard error to either side.
Estimate bound_row(std::span<const double> sorted, double level) {
  const double error = std::sqrt(level * (1 - level) / static_cast<double>(sorted.size()));
  Estimate row = point({"depletion_bound"}, sorted_quantile(sorted, level));
  row.mcse = (sorted_quantile(sorted, std::min(1.0, level + error)) -
              sorted_quantile(sorted, std::max(0.0, level - error))) /
             2;
  return row;
}

Outcome run_scenario(const Scenario& scenario, bool keep_paths) {
  Outcome outcome{scenario};
  TrialsOptions& options = outcome.scenario.options;
  if (const Tunable* option = tuned_option(options)) {
    outcome.tuned = tune(scenario, *option);
    option->set(options, outcome.tuned->value);
  }
  Runs runs = run_trials(outcome.scenario, keep_paths, "Trials");
  sort_draws(runs.finals);
  const auto met =
      runs.finals.end() - std::lower_bound(runs.finals.begin(), runs.finals.end(), options.objective);
  outcome.final_depletion = sorted_draws_row({"final_depletion"}, runs.finals);
  outcome.bound = bound_row(runs.finals, 1 - options.probability);
  outcome.p_objective = share_row({"p_objective"}, static_cast<double>(met), options.trials);
  outcome.lowest_depletion = draws_row({"lowest_depletion"}, std::move(runs.lowest));
  outcome.mean_removals = draws_row({"mean_removals"}, std::move(runs.removals));
  for (int year = 0; year <= options.years && keep_paths; ++year)
    outcome.depletions.push_back(
        draws_row({"depletion", {{"year", std::to_string(year)}}}, to_list(runs.paths.col(year))));
  return outcome;
}

}  // namespace

std::vector<Outcome> run_scenarios(const std::vector<Scenario>& scenarios) {
  std::vector<Outcome> outcomes;
  for (const Scenario& scenario : scenarios) outcomes.push_back(run_scenario(scenario, outcomes.empty()));
  return outcomes;
}

}  // namespace iruka::internal::trials
