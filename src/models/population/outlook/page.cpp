#include "models/population/outlook/page.hpp"

#include <numeric>

#include "models/population/outlook/red_list_rows.hpp"
#include "stage/rows/figures.hpp"
#include "stage/rows/listing.hpp"

namespace iruka::internal {
namespace {

Layer cumulative_line(const std::vector<std::int16_t>& first_years, int length, std::string label,
                      int colour) {
  Layer line = line_layer(evenly_spaced(0, length, length + 1), std::vector<double>(length + 1),
                          std::move(label), colour);
  for (const int year : first_years) {
    if (year <= length) line.y[year] += 1 / static_cast<double>(first_years.size());
  }
  std::partial_sum(line.y.begin(), line.y.end(), line.y.begin());
  return line;
}

Figure trajectory_figure(const Trials& trials, const std::vector<Estimate>& sizes) {
  constexpr Index shown_trials = 10;
  Panel panel{.x = {.title = "Years from the start"},
              .y = {.title = "Abundance (animals)", .from = 0},
              .layers = fan_layers(pointers_to(sizes), "year", "Median")};
  const Layer band = panel.layers[0];
  const double highest_median = *std::max_element(panel.layers[1].y.begin(), panel.layers[1].y.end());
  panel.y.to = 1.05 * std::min(*std::max_element(band.upper.begin(), band.upper.end()), 3 * highest_median);
  for (Index trial = 0; trial < std::min(shown_trials, trials.trajectories.cols()); ++trial) {
    panel.layers.insert(panel.layers.begin() + 1, line_layer(band.x, to_list(trials.trajectories.col(trial)),
                                                             "Single trials", grey, Layer::Stroke::faint));
  }
  return {"trajectories",
          "Projected abundance",
          "The median and central 95% of the trials, with the first ten.",
          {panel}};
}

Figure extinction_figure(const Trials& trials) {
  Panel panel{.x = {.title = "Years from the start"},
              .y = {.title = "Cumulative probability", .from = 0, .to = 1}};
  for (std::size_t i = 0; i < trials.plan.thresholds.size(); ++i)
    panel.layers.push_back(cumulative_line(trials.first_below[i], trials.plan.length,
                                           "Fewer than " + rounded(trials.plan.thresholds[i]),
                                           static_cast<int>(i)));
  if (trials.has_sexes)
    panel.layers.push_back(cumulative_line(trials.extinct, trials.plan.length, "One sex left",
                                           static_cast<int>(trials.plan.thresholds.size())));
  return {"extinction",
          "Extinction over time",
          "The share of trials that have fallen below each size by each year.",
          {panel}};
}

Figure reduction_figure(const Trials& trials) {
  const double least = std::clamp(
      std::floor(10 * *std::min_element(trials.reductions.begin(), trials.reductions.end())) / 10, -1.0, 0.0);
  std::vector<double> shown = trials.reductions;
  for (double& reduction : shown) reduction = std::max(reduction, least);
  Panel panel{
      .x = {.title = fmt::format("Reduction over {} years", trials.plan.horizon), .from = least, .to = 1},
      .y = {.title = "Share of trials", .from = 0}};
  panel.layers.push_back(histogram(shown, evenly_spaced(least, 1, std::lround((1 - least) / 0.025) + 1),
                                   0.025 / static_cast<double>(shown.size()), "Trials", 0));
  for (std::size_t i = 0; i < categories.size(); ++i)
    panel.layers.push_back(vertical_rule(
        categories[i].reduction, fmt::format("{} from {}", categories[i].name, categories[i].reduction),
        static_cast<int>(i) + 1));
  return {"reduction",
          "Reduction and the Red List bands",
          "A negative reduction is an increase. Trials that more than double are in the first bar.",
          {panel}};
}

// Just under a category's threshold, it has the digits that show so.
std::string reduction_text(double reduction) {
  for (const Category& category : categories) {
    if (reduction < category.reduction && percent(reduction) == percent(category.reduction))
      return beside(std::round(100 * category.reduction), 100 * reduction, 3) + "%";
  }
  return percent(std::abs(reduction));
}

std::string headline(const Outlook& outlook, const Estimate& risk) {
  const OutlookPlan& plan = outlook.trials.plan;
  const double median = outlook.reduction.estimate.value_or(0);
  const Verdict d = outlook.mature.criterion_d();
  const std::string verdicts =
      plan.life.generation_time
          ? verdicts_in_words({*outlook.a4, *outlook.e, d, *outlook.c1}, {"A4", "C1", "D", "E"})
          : verdicts_in_words({d}, {"D"});
  const std::string event = outlook.one_sex
                                ? "only one sex is left"
                                : fmt::format("fewer than {} are left", rounded(plan.thresholds[0]));
  return fmt::format(
      "Over {} years the population {} by {}, in the median trial. Within {} years {} in {} of trials.{}",
      plan.horizon, median < 0 ? "grows" : "falls", reduction_text(median), plan.years, event,
      percent(risk.estimate.value_or(0)), verdicts);
}

void add_listings(Result& result, const Outlook& outlook) {
  add_listing(result, "Outlook",
              {{"Yearly growth factor", "growth"},
               {"Growth factor in the trials", "stochastic_growth"},
               {"Human-caused mortality", "human_mortality"},
               {fmt::format("Reduction over {} years", outlook.trials.plan.horizon), "reduction",
                outlook.reduction.labels}},
              Shown::in_summary);
  add_listing(result, "Extinction",
              {{"Chance of falling below", "p_extinct"}, {"Chance of one sex left", "p_one_sex"}},
              Shown::in_summary);
  add_listing(result, "Red List reading",
              {{"A4: reduction", "red_list", {{"criterion", "A4"}}},
               {"C1: continuing decline", "red_list", {{"criterion", "C1"}}},
               {"D: mature animals", "red_list", {{"criterion", "D"}}},
               {"E: chance of extinction", "red_list", {{"criterion", "E"}}}},
              Shown::in_summary);
  add_listing(result, "Time to fall below each size", {{"", "time_to_extinction"}}, Shown::in_report);
  add_listing(result, "Share of trials in each band of criterion A4",
              {{"", "p_category", {{"criterion", "A4"}}}}, Shown::in_report);
}

}  // namespace

void add_outlook_page(Result& result, const Outlook& outlook) {
  const Trials& trials = outlook.trials;
  const OutlookPlan& plan = trials.plan;
  const Estimate& risk = (outlook.one_sex ? *outlook.one_sex : outlook.falls[0]).by_the_end;
  result.page.headline = headline(outlook, risk);
  add_highlight(result, fmt::format("Reduction over {} years", plan.horizon), "reduction");
  add_highlight(result, "Growth", "growth");
  const bool is_extinction = outlook.one_sex || plan.thresholds[0] <= extinction_threshold;
  const std::string event = is_extinction ? "extinction" : "fewer than " + rounded(plan.thresholds[0]);
  add_headline_highlight(result, fmt::format("Chance of {} in {} years", event, plan.years), risk.quantity,
                         risk.labels);
  for (const char* criterion : {"A4", "C1", "D", "E"})
    add_highlight(result, fmt::format("Criterion {}", criterion), "red_list", {{"criterion", criterion}});
  add_listings(result, outlook);
  result.page.figures = {trajectory_figure(trials, outlook.sizes), extinction_figure(trials),
                         reduction_figure(trials)};
  if (plan.life.generation_time)
    result.page.methods += fmt::format(
        " The Red List reading uses the median reduction over {} years for criterion A4, and a generation of "
        "{} years for criteria C1 and E.",
        plan.horizon, rounded(*plan.life.generation_time, 3));
}

}  // namespace iruka::internal
