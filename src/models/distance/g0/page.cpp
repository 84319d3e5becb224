#include "models/distance/g0/page.hpp"

#include "models/distance/detection/survey_page.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/rows/listing.hpp"

namespace iruka::internal::g0 {
namespace {

// Mean curves over the animals in the strip. Columns: seen by 1, by 2, by either and by both; then by 1
// given 2, and by 2 given 1.
Matrix mean_curves(const Survey& survey, const DoublePlatformModel& model) {
  const std::vector<double> x = curve_distances(survey);
  const Vector on_line = model.mark_recapture.at_distance(0)[2].p;
  const std::vector<Index> sightings = some_of(all_sightings(survey.count()).sightings, 200);
  Matrix curves = Matrix::Zero(std::ssize(x), 6);
  double total = 0;
  for (const Index i : sightings) total += 1 / model.detections.p[i];
  for (Index k = 0; k < curves.rows(); ++k) {
    const MarkRecapture::ByPlatform chances = model.mark_recapture.at_distance(x[k]);
    for (const Index i : sightings) {
      const DetectionFit* fit = model.detection;
      const double first = chances[0].p[i];
      const double second = chances[1].p[i];
      const double either = chances[2].p[i];
      // Under point independence the shape of p. is that of the detection function.
      const double rescale =
          fit == nullptr ? 1
                         : on_line[i] *
                               fit->curve.model.curve(fit->curve.optimum.at, fit->data->profiles.of_row[i],
                                                      x[k] / survey.width) /
                               either;
      const std::array values{
          rescale * first, rescale * second, rescale * either, rescale * first * second, first, second};
      for (Index c = 0; c < 6; ++c) curves(k, c) += values[c] / (model.detections.p[i] * total);
    }
  }
  return curves;
}

// Of the sightings that one platform made, the share in each bin that the other made too.
Panel conditional_panel(const DoublePlatform& data, int platform, const std::vector<double>& curve) {
  const Survey& survey = data.survey;
  std::vector<double> trials;
  std::vector<double> successes;
  for (Index i = 0; i < survey.count(); ++i) {
    if (!data.seen_by(1 - platform, i)) continue;
    trials.push_back(survey.sightings[i].distance);
    if (data.seen_by(platform, i)) successes.push_back(trials.back());
  }
  const std::vector<double> edges = histogram_edges(survey, std::ssize(trials) / 3);
  const Layer tried = histogram(trials, edges, 1);
  Layer share = histogram(successes, edges, 1, "Share seen");
  for (std::size_t bin = 0; bin < share.y.size(); ++bin)
    share.y[bin] = tried.y[bin] > 0 ? share.y[bin] / tried.y[bin] : 0;
  return {fmt::format("Platform {}, of what platform {} saw", platform + 1, 2 - platform),
          {survey.units.distance_title("Perpendicular distance"), 0, survey.width},
          {"Probability of detection", 0, 1},
          {share, line_layer(curve_distances(survey), curve, "Fitted")}};
}

// The panels of Figure 1 in Hakamada et al. (2018).
Figure platform_figure(const DoublePlatform& data, const DoublePlatformModel& model) {
  const Survey& survey = data.survey;
  const Matrix curves = mean_curves(survey, model);
  Figure figure{"detection", "Detection by each platform",
                "Curves are averaged over the covariates. The first four meet the axis at g(0); in the last "
                "two, one platform's sightings are trials for the other."};
  const std::array titles{"Platform 1", "Platform 2", "Either platform", "Both platforms"};
  for (int c = 0; c < 4; ++c) {
    Level level;
    for (Index i = 0; i < survey.count(); ++i) {
      const std::array seen{data.seen_by(0, i), data.seen_by(1, i), true,
                            data.seen_by(0, i) && data.seen_by(1, i)};
      if (seen[c]) level.sightings.push_back(i);
    }
    Panel panel = distance_panel(survey, level, to_list(curves.col(c)));
    panel.title = fmt::format("{} ({})", titles[c], count_of(std::ssize(level.sightings), "sighting"));
    panel.layers.push_back(line_layer(curve_distances(survey), to_list(curves.col(c)), "Fitted"));
    figure.panels.push_back(std::move(panel));
  }
  for (const int platform : {0, 1})
    figure.panels.push_back(conditional_panel(data, platform, to_list(curves.col(4 + platform))));
  return figure;
}

}  // namespace

void present_g0(Result& result, const DoublePlatform& data, const DoublePlatformModel& model,
                const G0Options& options) {
  Page& page = result.page;
  const std::vector<Listing> comparison = std::exchange(page.listings, {});
  page.title = "Detection on the track line";
  page.figures.insert(page.figures.begin(), platform_figure(data, model));
  add_highlight(result, "g(0), platform 1", "g0", {{"platform", "1"}});
  add_highlight(result, "g(0), either", "g0", {{"platform", "either"}});
  add_listing(result, "g(0)", {{"g(0)", "g0"}}, Shown::in_summary);
  present_abundance(result, data.survey);
  page.headline = fmt::format(
      "On the track line, the chance of detection is {} from platform 1, and {} from either platform. {}",
      in_words(result.at("g0", {{"platform", "1"}})),
      rounded(value_of(result, "g0", {{"platform", "either"}}), 3), page.headline);
  page.headline = trim(page.headline);
  page.listings.insert(page.listings.end(), comparison.begin(), comparison.end());
  add_listing(result, "Detection",
              {{"Probability in the strip", "p_detect"},
               {"Effective half-width", "esw"},
               {"Cramér–von Mises", "cramer_von_mises"},
               {"AIC", "aic"}},
              Shown::in_report);
  add_listing(result, "Coefficients", {{"", "coefficient"}}, Shown::in_report);
  page.methods = fmt::format(
      "{} We used mark–recapture distance sampling (Laake and Borchers 2004), with the logit of each "
      "platform's chance of detection linear in {}. {}{}{}",
      survey_methods(data.survey), model.mark_recapture.formula().text,
      model.detection == nullptr ? "The platforms were taken to be independent at all distances."
                                 : fmt::format("The platforms were taken to be independent on the track line "
                                               "only, and the pooled distances were fitted by {}.",
                                               model.detection->in_words()),
      page.methods, data.survey.blocks.empty() ? "" : " " + variance_methods(options.variance));
}

}  // namespace iruka::internal::g0
