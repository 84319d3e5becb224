// The words, tables and figures of a projection.
#include <numeric>

#include "models/population/outlook/outlook.hpp"
#include "models/population/outlook/red_list.hpp"
#include "stage/lookup/lookup.hpp"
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

}  // namespace

Figure Outlook::trajectory_figure(const Result& result) const {
  constexpr Index shown_trials = 10;
  Panel panel{.x = {.title = "Years from the start"},
              .y = {.title = "Abundance (animals)", .from = 0},
              .layers = fan_layers(rows_of(result, "abundance"), "year", "Median")};
  const Layer band = panel.layers[0];
  const double highest_median = *std::max_element(panel.layers[1].y.begin(), panel.layers[1].y.end());
  panel.y.to = 1.05 * std::min(*std::max_element(band.upper.begin(), band.upper.end()), 3 * highest_median);
  for (Index trial = 0; trial < std::min(shown_trials, trajectories_.cols()); ++trial) {
    panel.layers.insert(panel.layers.begin() + 1, line_layer(band.x, to_list(trajectories_.col(trial)),
                                                             "Single trials", grey, Layer::Stroke::faint));
  }
  return {"trajectories",
          "Projected abundance",
          "The median and central 95% of the trials, with the first ten.",
          {panel}};
}

Figure Outlook::extinction_figure(bool has_sexes) const {
  Panel panel{.x = {.title = "Years from the start"},
              .y = {.title = "Cumulative probability", .from = 0, .to = 1}};
  for (std::size_t i = 0; i < thresholds_.size(); ++i)
    panel.layers.push_back(cumulative_line(first_below_[i], length_, "Fewer than " + rounded(thresholds_[i]),
                                           static_cast<int>(i)));
  if (has_sexes)
    panel.layers.push_back(
        cumulative_line(extinct_, length_, "One sex left", static_cast<int>(thresholds_.size())));
  return {"extinction",
          "Extinction over time",
          "The share of trials that have fallen below each size by each year.",
          {panel}};
}

Figure Outlook::reduction_figure() const {
  const double least =
      std::clamp(std::floor(10 * *std::min_element(reductions_.begin(), reductions_.end())) / 10, -1.0, 0.0);
  std::vector<double> shown = reductions_;
  for (double& reduction : shown) reduction = std::max(reduction, least);
  Panel panel{.x = {.title = fmt::format("Reduction over {} years", horizon_), .from = least, .to = 1},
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

void Outlook::present(Result& result, bool has_sexes) const {
  const Estimate& reduction = result.at("reduction");
  const double median = reduction.estimate.value_or(0);
  const Labels at_end{{"years", std::to_string(years_)}};
  const Estimate& risk = has_sexes
                             ? result.at("p_one_sex", at_end)
                             : result.at("p_extinct", at_end + Labels{{"threshold", exact(thresholds_[0])}});
  const std::string event =
      has_sexes ? "only one sex is left" : fmt::format("fewer than {} are left", rounded(thresholds_[0]));
  result.page.headline = fmt::format(
      "Over {} years the population {} by {}, in the median trial. Within {} years {} in {} of trials.{}",
      horizon_, median < 0 ? "grows" : "falls", percent(std::abs(median)), years_, event,
      percent(risk.estimate.value_or(0)),
      red_list_verdict(result, generation_time_ ? Names{"A4", "C1", "D", "E"} : Names{"D"}));
  add_highlight(result, fmt::format("Reduction over {} years", horizon_), "reduction");
  add_highlight(result, "Growth", "growth");
  add_highlight(result, fmt::format("Extinct in {} years", years_), risk.quantity, risk.labels);
  add_highlight(result, "Criterion A4", "red_list", {{"criterion", "A4"}});
  add_highlight(result, "Criterion E", "red_list", {{"criterion", "E"}});
  add_listing(result, "Outlook",
              {{"Yearly growth factor", "growth"},
               {"Growth factor in the trials", "stochastic_growth"},
               {"Human-caused mortality", "human_mortality"},
               {fmt::format("Reduction over {} years", horizon_), "reduction", reduction.labels}},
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
  result.page.figures = {trajectory_figure(result), extinction_figure(has_sexes), reduction_figure()};
  if (generation_time_)
    result.page.methods += fmt::format(
        " The Red List reading uses the median reduction over {} years for criterion A4, and a generation of "
        "{} years for criteria C1 and E.",
        horizon_, rounded(*generation_time_, 3));
}

}  // namespace iruka::internal
