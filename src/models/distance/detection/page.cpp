#include "models/distance/detection/page.hpp"

#include "models/distance/detection/goodness_of_fit.hpp"
#include "models/distance/detection/mean_curve.hpp"
#include "stage/record/check.hpp"
#include "stage/rows/wording.hpp"

namespace iruka::internal {
namespace {

Figure truncation_figure(const Survey& survey) {
  std::vector<double> all = survey.distances();
  for (const Sighting& one : survey.incomplete) all.push_back(one.distance);
  const std::vector<double> kept = all;
  all.insert(all.end(), survey.outside.begin(), survey.outside.end());
  double farthest = survey.width;
  for (const double distance : all) farthest = std::max(farthest, distance);
  // A cut far beyond the sightings would squeeze them into one bar.
  const double reach =
      survey.outside.empty() && !survey.binned ? *std::max_element(all.begin(), all.end()) : farthest;
  const Index bars = std::clamp<Index>(std::lround(2 * std::sqrt(all.size())), 8, 40);
  const std::vector<double> edges =
      survey.binned ? bin_edges(survey) : evenly_spaced(0, reach > 0 ? reach : farthest, bars + 1);
  const double weight = edges[1] - edges[0];
  Panel panel{
      .x = {.title = survey.units.distance_title("Perpendicular distance"), .from = 0},
      .y = {.title = survey.binned ? "Sightings, per width of the first bin" : "Sightings", .from = 0}};
  if (!survey.outside.empty() && !survey.binned)
    panel.layers.push_back(histogram(all, edges, weight, "Left out"));
  panel.layers.push_back(histogram(kept, edges, weight, "Kept", 0));
  if (survey.left > 0) panel.layers.push_back(vertical_rule(survey.left, "Truncation", 1));
  panel.layers.push_back(vertical_rule(survey.width, "Truncation", 1));
  return {"truncation",
          "Distances and the truncation",
          fmt::format("{} of {} kept.", rounded(static_cast<double>(kept.size())),
                      count_of(std::ssize(all), "sighting")),
          {panel}};
}

}  // namespace

std::vector<double> histogram_edges(const Survey& survey, Index sightings) {
  if (survey.binned) return bin_edges(survey);
  return evenly_spaced(survey.left, survey.width,
                       1 + std::clamp<Index>(std::lround(1.3 * std::sqrt(sightings)), 5, 20));
}

Panel distance_panel(const Survey& survey, const Level& level, const std::vector<double>& curve) {
  const std::vector<double> x = curve_distances(survey);
  double area = 0;
  for (std::size_t k = 1; k < x.size(); ++k) area += (x[k] - x[k - 1]) * (curve[k] + curve[k - 1]) / 2;
  std::vector<double> distances;
  for (const Index i : level.sightings) distances.push_back(survey.sightings[i].distance);
  const Index count = std::ssize(distances);
  return {level.labels.empty()
              ? ""
              : fmt::format("Where {} ({})", conditions_in_words(level.labels), count_of(count, "sighting")),
          {.title = survey.units.distance_title("Perpendicular distance"), .from = 0, .to = survey.width},
          {.title = "Probability of detection", .from = 0},
          {histogram(distances, histogram_edges(survey, count),
                     area / static_cast<double>(std::max<Index>(count, 1)), "Sightings")}};
}

std::vector<Level> drawn_levels(const Survey& survey, const Formula& formula) {
  const std::vector<Level> levels = covariate_levels(survey.covariates, formula.columns(), survey.count(), 6);
  return levels.empty() ? std::vector{all_sightings(survey.count())} : levels;
}

void stop_with_distances(const Survey& survey, const RunOptions& options, Result& result) {
  if (options.check) result.page.figures.push_back(truncation_figure(survey));
  stop_if_checking(options, result);
}

Figure detection_figure(const Survey& survey, const DetectionFit& fit) {
  Figure figure{
      "detection", "Detection function",
      fmt::format("The distances, and {}. Bars are scaled to the area under the curve.", fit.in_words())};
  for (const Level& level : drawn_levels(survey, fit.formula)) {
    const std::vector<double> curve =
        mean_curve(survey, fit.curve.kernel, fit.curve.optimum.at, some_of(level.sightings, 200));
    figure.panels.push_back(distance_panel(survey, level, curve));
    figure.panels.back().layers.push_back(line_layer(
        curve_distances(survey), curve,
        level.labels.empty() && !fit.formula.terms.empty() ? "Fitted, averaged over covariates" : "Fitted"));
  }
  return figure;
}

Figure quantile_figure(const GoodnessOfFit& goodness) {
  Layer points = points_layer("Sightings");
  points.x = goodness.nearer;
  points.y = goodness.expected;
  const Panel panel{
      .x = {"Share of sightings nearer the line", 0, 1},
      .y = {"Share that the fit expects", 0, 1},
      .layers = {line_layer({0, 1}, {0, 1}, "Perfect fit", grey, Layer::Stroke::dashed), points}};
  return as_diagnostic({"goodness-of-fit",
                        "Goodness of fit",
                        "A Q–Q plot. Points near the diagonal mean that the detection function fits.",
                        {panel}});
}

std::string survey_methods(const Survey& survey) {
  const std::string unit = survey.units.distance.empty() ? "" : " " + survey.units.distance;
  std::string words = fmt::format("We analysed {} within {}{} of the track line",
                                  count_of(survey.count() + std::ssize(survey.incomplete), "sighting"),
                                  as_set(survey.width), unit);
  if (survey.left > 0) words += fmt::format(" and beyond {}{}", as_set(survey.left), unit);
  if (!survey.lines.empty())
    words += fmt::format(", made on {} in {}", count_of(std::ssize(survey.lines), "line"),
                         count_of(std::ssize(survey.blocks), "block"));
  if (survey.own_count() < survey.count())
    words +=
        fmt::format(". Of those, {} were this group's, and the others served the detection function alone",
                    survey.own_count() + std::ssize(survey.incomplete));
  return words + (survey.repeats ? ". The total is the mean of the strata, weighted by effort." : ".");
}

}  // namespace iruka::internal
