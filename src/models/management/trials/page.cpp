#include "models/management/trials/page.hpp"

#include "models/management/catch_rule/options.hpp"
#include "models/management/trials/rows.hpp"
#include "stage/rows/figures.hpp"
#include "stage/rows/listing.hpp"

namespace iruka::internal::trials {
namespace {

// Rounded down, so that the value shown meets the objective too.
std::string tuned_text(double value) {
  if (value <= 0) return "0";
  const double step = std::pow(10, std::floor(std::log10(value)) - 2);
  return as_set(std::floor(value / step + 1e-9) * step);
}

std::string rule_in_words(const TrialsOptions& options) {
  const auto unless_tuned = [&](const char* option, const char* words, const std::string& value) {
    return options.tune == option ? "" : words + value;
  };
  if (options.rule == "cla")
    return "the Catch Limit Algorithm" + unless_tuned("percentile", " with ", tuning_in_words(options));
  if (options.rule == "pbr")
    return "PBR" + unless_tuned("recovery", " with a recovery factor of ", exact(options.recovery));
  return fmt::format("a constant catch{} from a stock whose carrying capacity is {}",
                     unless_tuned("removals", " of ", as_set(options.removals.value_or(0))),
                     as_set(options.capacity));
}

std::string objective_in_words(const TrialsOptions& options) {
  return fmt::format("a {}% chance that a stock at {} of its carrying capacity is at {} or more after {}",
                     as_set(100 * options.probability), exact(options.start), exact(options.objective),
                     count_of(options.years, "year"));
}

std::string bound_name(const TrialsOptions& options) {
  return fmt::format("Depletion that {}% of trials reach", as_set(100 * options.probability));
}

std::string chance_text(const Outcome& outcome) {
  return beside(100 * outcome.scenario.options.probability, 100 * estimate_of(outcome.p_objective), 3) + "%";
}

std::string tuned_in_words(const std::vector<Outcome>& outcomes) {
  const Outcome& worst = hardest(outcomes);
  const TrialsOptions& options = worst.scenario.options;
  const char* words = tuned_option(options)->words;
  const auto largest = [&](const Outcome& one) {
    return one.meets()
               ? fmt::format("the largest {} that meets it is {}{}", words, tuned_text(one.tuned->value),
                             one.tuned->on_bound ? ", which is the largest tried" : "")
               : fmt::format("no {} meets it", words);
  };
  std::string text = fmt::format("Under {}, {}.", rule_in_words(options), largest(outcomes[0]));
  if (outcomes.size() > 1)
    text += fmt::format(" In the hardest robustness trial ({}), {}.",
                        lower_case(worst.scenario.name.substr(0, 1)) + worst.scenario.name.substr(1),
                        largest(worst));
  return text;
}

std::string verdict_in_words(const std::vector<Outcome>& outcomes) {
  const Outcome& base = outcomes[0];
  std::string text =
      fmt::format("Under {}, it is {}: the chance is {}.", rule_in_words(base.scenario.options),
                  base.meets() ? "met" : "missed", chance_text(base));
  const auto missed =
      std::count_if(outcomes.begin() + 1, outcomes.end(), [](const Outcome& one) { return !one.meets(); });
  if (outcomes.size() > 1)
    text += missed == 0 ? " It is met in all eight robustness trials."
                        : fmt::format(" It is missed in {} of the eight robustness trials.", missed);
  return text;
}

Listing robustness_listing(const std::vector<Outcome>& outcomes) {
  const bool tuned = outcomes[0].tuned.has_value();
  Listing listing{.title = "Robustness trials",
                  .header = {"Trial", "Met", "Objective", "Bound", tuned ? "Tuned" : "Chance",
                             "Final depletion", "Kills a year"},
                  .text_columns = 2,
                  .in_summary = true};
  for (const Outcome& one : outcomes) {
    const double objective = one.scenario.options.objective;
    listing.rows.push_back(
        {fmt::format("{} {}", listing.rows.size(), one.scenario.name), one.meets() ? "yes" : "no",
         exact(objective),
         tuned ? significant(estimate_of(one.bound), 3) : beside(objective, estimate_of(one.bound), 3),
         !tuned        ? chance_text(one)
         : one.meets() ? tuned_text(one.tuned->value)
                       : "none",
         estimate_text(one.final_depletion), limit_text(estimate_of(one.mean_removals))});
  }
  return listing;
}

Figure depletion_figure(const Outcome& outcome) {
  Panel panel{.x = {.title = "Years of management", .plain = true},
              .y = {.title = "Share of the carrying capacity", .from = 0},
              .layers = fan_layers(pointers_to(outcome.depletions), "year", "Median")};
  panel.layers.push_back(horizontal_rule(outcome.scenario.options.objective, "Objective", 1));
  add_point(panel.layers.emplace_back(points_layer("Bound", 2)), outcome.scenario.options.years,
            outcome.bound);
  return {"depletion",
          outcome.tuned ? "The simulated stock, under the tuned rule" : "The simulated stock",
          fmt::format("The band holds 95% of the trials. The bound is what {}% of them reach in the end.",
                      as_set(100 * outcome.scenario.options.probability)),
          {panel}};
}

Figure tuning_figure(const Outcome& outcome) {
  const TrialsOptions& options = outcome.scenario.options;
  Layer curve = line_layer({}, {}, "Bound");
  for (const auto& [value, bound] : outcome.tuned->bounds) {
    curve.x.push_back(value);
    curve.y.push_back(bound);
  }
  std::string title = tuned_option(options)->words;
  title[0] = static_cast<char>(std::toupper(title[0]));
  Panel panel{.x = {.title = title},
              .y = {.title = bound_name(options), .from = 0},
              .layers = {std::move(curve), horizontal_rule(options.objective, "Objective", 1)}};
  if (outcome.meets()) panel.layers.push_back(vertical_rule(outcome.tuned->value, "Tuned"));
  return {"tuning",
          "The bound against the tuned option",
          "Every value is tried on the same random numbers.",
          {panel}};
}

Figure robustness_figure(const std::vector<Outcome>& outcomes) {
  Panel panel{.y = {.title = "Final share of the capacity"},
              .layers = {points_layer("Objective", 1), points_layer("Bound", 2)}};
  for (const Outcome& one : outcomes) {
    const auto place = static_cast<double>(panel.x.categories.size());
    panel.x.categories.push_back(one.scenario.name);
    add_point(panel.layers[0], place - 0.1, point({}, one.scenario.options.objective));
    add_point(panel.layers[1], place + 0.1, one.bound);
  }
  return {"robustness",
          "The robustness trials",
          "A trial is met where its bound is at its objective or beyond.",
          {panel}};
}

std::string methods(const Scenario& scenario) {
  const TrialsOptions& options = scenario.options;
  const std::string surveys =
      options.rule == "constant"
          ? ""
          : fmt::format(
                " Every {} a log-normal survey of the previous year's stock, with a bias of {} and a CV of "
                "{}, set a new limit; the rule was told that the CV was {}.",
                count_of(options.interval, "year"), options.survey_bias, as_set(scenario.true_cv),
                as_set(scenario.stated_cv));
  return fmt::format(
      "We tested {} in {} of {} (Wade 1998). A Pella-Tomlinson stock without ages (z = {}, greatest rate of "
      "increase {}) started at {} of its carrying capacity, after 30 years of a constant catch.{} Reported "
      "kills were normal about the limit with a CV of {}, and true kills were {}.",
      rule_in_words(options), count_of(options.trials, "simulation"), count_of(options.years, "year"),
      options.shape, scenario.true_r, options.start, surveys, options.removal_cv,
      options.removal_bias == 1 ? "the same" : fmt::format("{} times those", options.removal_bias));
}

}  // namespace

void add_page(Result& result, const std::vector<Outcome>& outcomes) {
  const Outcome& base = outcomes[0];
  const TrialsOptions& options = base.scenario.options;
  const Labels label = labels_of(base, outcomes);
  Page& page = result.page;
  page.title = "Trials of a rule";
  page.headline = fmt::format("The objective is {}. {}", objective_in_words(options),
                              base.tuned ? tuned_in_words(outcomes) : verdict_in_words(outcomes));
  add_highlight(result, "Tuned value", "tuned");
  add_highlight(result, "Bound of the depletion", "depletion_bound", label);
  add_highlight(result, "Chance of the objective", "p_objective", label);
  add_highlight(result, "Kills a year", "mean_removals", label);
  if (outcomes.size() > 1) page.listings.push_back(robustness_listing(outcomes));
  add_listing(result, base.tuned ? "Under the tuned rule" : "Under the rule",
              {{"Final depletion", "final_depletion", label},
               {bound_name(options), "depletion_bound", label},
               {"Chance of the objective", "p_objective", label},
               {"Lowest depletion", "lowest_depletion", label},
               {"True kills a year", "mean_removals", label}},
              outcomes.size() > 1 ? Shown::in_report : Shown::in_summary);
  if (base.tuned) page.figures.push_back(tuning_figure(base));
  if (outcomes.size() > 1 && !base.tuned) page.figures.push_back(robustness_figure(outcomes));
  page.figures.push_back(depletion_figure(base));
  note(result,
       "Depletion is the stock as a share of its carrying capacity, which is {} animals here. Intervals hold "
       "95% of the trials.",
       as_set(options.capacity));
  if (outcomes.size() == 1)
    note(result,
         "This holds if the stock and the surveys are as simulated. --robustness tries eight ways in which "
         "they may not be.");
  else if (!outcomes[3].meets() && options.years < 200)
    note(result, "A stock that grows half as fast needs twice as long: judge that trial with --years 200.");
  page.methods = methods(base.scenario);
}

}  // namespace iruka::internal::trials
