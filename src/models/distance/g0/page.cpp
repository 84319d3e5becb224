#include "models/distance/g0/page.hpp"

#include "models/distance/density/page.hpp"
#include "models/distance/detection/mean_curve.hpp"
#include "models/distance/detection/page.hpp"
#include "models/distance/g0/mean_curves.hpp"
#include "stage/rows/listing.hpp"
#include "stage/rows/wording.hpp"

namespace iruka::internal::g0 {
namespace {

// Of the sightings that one platform made, the share in each bin that the other made too.
Panel conditional_panel(const Data& data, int platform, const std::vector<double>& curve) {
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
Figure platform_figure(const Data& data, const Candidate& model) {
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

void add_page(Result& result, const Data& data, const Fit& fit, const G0Options& options) {
  const Candidate& model = fit.candidates[fit.best];
  Page& page = result.page;
  const std::vector<Listing> comparison = std::exchange(page.listings, {});
  page.title = "Detection on the track line";
  page.figures.push_back(platform_figure(data, model));
  if (model.curve) page.figures.push_back(quantile_figure(model.curve->goodness));
  add_highlight(result, "g(0), platform 1", "g0", {{"platform", "1"}});
  add_highlight(result, "g(0), either", "g0", {{"platform", "either"}});
  add_listing(result, "g(0)", {{"g(0)", "g0"}}, Shown::in_summary);
  present_abundance(result, data.survey, model.abundance);
  page.headline = fmt::format(
      "On the track line, the chance of detection is {} from platform 1, and {} from either platform. {}",
      in_words(model.g0[0].row), estimate_text(model.g0[2].row), page.headline);
  page.headline = trim(page.headline);
  page.main_figure = page.figures[0].name;
  page.listings.insert(page.listings.end(), comparison.begin(), comparison.end());
  add_listing(result, "Detection",
              {{"Probability in the strip", "p_detect"},
               {"Effective half-width", "esw"},
               {"Cramér–von Mises", "cramer_von_mises"},
               {"AIC", "aic"}},
              Shown::as_diagnostic);
  add_listing(result, "Coefficients", {{"", "coefficient"}}, Shown::as_diagnostic);
  const Formula& formula = model.platforms->formula();
  page.methods = fmt::format(
      "{} We used mark–recapture distance sampling (Laake and Borchers 2004), with a logistic model in which "
      "each platform's chance of detection {}. {}{}{}",
      survey_methods(data.survey),
      formula.terms.empty() ? "was constant" : "depended on " + covariates_in_words(formula),
      model.curve == nullptr ? "The platforms were taken to be independent at all distances."
                             : fmt::format("The platforms were taken to be independent on the track line "
                                           "only, and the pooled distances were fitted by {}.",
                                           model.curve->in_words()),
      page.methods, data.survey.blocks.empty() ? "" : " " + variance_methods(options.variance));
}

}  // namespace iruka::internal::g0
