#include "models/distance/detection/survey_page.hpp"

#include <map>

#include "models/distance/detection/goodness_of_fit.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/rows/listing.hpp"

namespace iruka::internal {

std::vector<double> histogram_edges(const Survey& survey, Index sightings) {
  if (survey.binned) return bin_edges(survey);
  return evenly_spaced(survey.left, survey.width,
                       1 + std::clamp<Index>(std::lround(1.3 * std::sqrt(sightings)), 5, 20));
}

std::vector<double> curve_distances(const Survey& survey) {
  // Closer together near the line, where a curve may be steep.
  std::vector<double> distances = evenly_spaced(0, 1, 60);
  for (double& x : distances) x = std::lerp(survey.left, survey.width, x * (0.3 + 0.7 * x));
  return distances;
}

std::vector<Index> some_of(const std::vector<Index>& sightings, Index most) {
  if (std::ssize(sightings) <= most) return sightings;
  std::vector<Index> some;
  for (Index i = 0; i < most; ++i) some.push_back(sightings[i * std::ssize(sightings) / most]);
  return some;
}

std::vector<double> mean_curve(const Survey& survey, const DetectionModel& model, const Vector& at,
                               const std::vector<Index>& sightings) {
  std::map<Index, double> weights;
  for (const Index i : sightings) ++weights[model.data().profiles.of_row[i]];
  const std::vector<double> distances = curve_distances(survey);
  Vector curve = Vector::Zero(std::ssize(distances));
  double total = 0;
  for (auto [profile, weight] : weights) {
    if (weights.size() > 1) weight /= model.area(at, profile, model.data().left, 1);
    total += weight;
    for (Index k = 0; k < curve.size(); ++k)
      curve[k] += weight * model.curve(at, profile, distances[k] / survey.width);
  }
  return to_list(curve / total);
}

Panel distance_panel(const Survey& survey, const Level& level, const std::vector<double>& curve) {
  const std::vector<double> x = curve_distances(survey);
  double area = 0;
  for (std::size_t k = 1; k < x.size(); ++k) area += (x[k] - x[k - 1]) * (curve[k] + curve[k - 1]) / 2;
  std::vector<double> distances;
  for (const Index i : level.sightings) distances.push_back(survey.sightings[i].distance);
  const Index count = std::ssize(distances);
  return {
      level.labels.empty() ? "" : fmt::format("{} ({})", describe(level.labels), count_of(count, "sighting")),
      {.title = survey.units.distance_title("Perpendicular distance"), .from = 0, .to = survey.width},
      {.title = "Probability of detection", .from = 0},
      {histogram(distances, histogram_edges(survey, count),
                 area / static_cast<double>(std::max<Index>(count, 1)), "Sightings")}};
}

std::vector<Level> drawn_levels(const Survey& survey, const Formula& formula) {
  const std::vector<Level> levels = covariate_levels(survey.covariates, formula.columns(), survey.count(), 6);
  return levels.empty() ? std::vector{all_sightings(survey.count())} : levels;
}

Figure detection_figure(const Survey& survey, const DetectionFit& fit) {
  Figure figure{
      "detection", "Detection function",
      fmt::format("The distances, and {}. Bars are scaled to the area under the curve.", fit.in_words())};
  for (const Level& level : drawn_levels(survey, fit.formula)) {
    const std::vector<double> curve =
        mean_curve(survey, fit.curve.model, fit.curve.optimum.at, some_of(level.sightings, 200));
    figure.panels.push_back(distance_panel(survey, level, curve));
    figure.panels.back().layers.push_back(line_layer(
        curve_distances(survey), curve,
        level.labels.empty() && !fit.formula.terms.empty() ? "Fitted, averaged over covariates" : "Fitted"));
  }
  return figure;
}

Figure quantile_figure(const std::vector<double>& quantiles) {
  Layer points = points_layer("Sightings");
  for (const Index i : some_of(all_sightings(std::ssize(quantiles)).sightings, 150)) {
    points.x.push_back((static_cast<double>(i) + 0.5) / static_cast<double>(quantiles.size()));
    points.y.push_back(quantiles[i]);
  }
  const Panel panel{
      .x = {"Share of sightings nearer the line", 0, 1},
      .y = {"Share that the fit expects", 0, 1},
      .layers = {line_layer({0, 1}, {0, 1}, "Perfect fit", grey, Layer::Stroke::dashed), points}};
  return {"goodness-of-fit",
          "Goodness of fit",
          "A Q–Q plot. Points near the diagonal mean that the detection function fits.",
          {panel}};
}

void present_abundance(Result& result, const Survey& survey) {
  if (survey.blocks.empty() || rows_of(result, "density").size() + rows_of(result, "abundance").size() == 0)
    return;
  const std::string quantity = survey.has_area ? "abundance" : "density";
  const std::string title = survey.has_area ? "Abundance" : "Density";
  const Labels labels = survey.totals().back().labels;
  const Estimate& total = result.at(quantity, labels);
  const std::string noun =
      survey.has_area ? "animals" : "animals " + (total.unit.empty() ? "per unit of area" : total.unit);
  result.page.headline = fmt::format("The surveyed area holds an estimated {}.", in_words(total, noun));
  add_highlight(result, title, quantity, labels);
  add_listing(result, title, {{title, quantity}}, Shown::in_summary);
  std::vector<const Estimate*> rows = rows_of(result, quantity);
  if (survey.blocks.size() == 1) rows.pop_back();
  result.page.figures.push_back({quantity,
                                 title + " by stratum",
                                 "Estimates with their 95% intervals.",
                                 {interval_panel(rows, fmt::format("{} ({})", title, noun))}});
}

std::string survey_methods(const Survey& survey) {
  const std::string unit = survey.units.distance.empty() ? "" : " " + survey.units.distance;
  std::string words = fmt::format("We analysed {} within {}{} of the track line",
                                  count_of(survey.count() + std::ssize(survey.incomplete), "sighting"),
                                  rounded(survey.width), unit);
  if (survey.left > 0) words += fmt::format(" and beyond {}{}", rounded(survey.left), unit);
  if (!survey.lines.empty())
    words += fmt::format(", made on {} in {}", count_of(std::ssize(survey.lines), "line"),
                         count_of(std::ssize(survey.blocks), "block"));
  if (survey.own_count() < survey.count())
    words +=
        fmt::format(". Of those, {} were this group's, and the others served the detection function alone",
                    survey.own_count() + std::ssize(survey.incomplete));
  return words + (survey.repeats ? ". The total is the mean of the strata, weighted by effort." : ".");
}

std::string variance_methods(const std::string& estimator) {
  return fmt::format(
      "Abundance is a Horvitz–Thompson sum over the sightings. Its variance joins that of detection, by the "
      "delta method, with that between lines (Innes et al. 2002), by estimator {} of Fewster et al. (2009). "
      "Intervals are log-normal, with Satterthwaite's degrees of freedom.",
      estimator);
}

}  // namespace iruka::internal
