// The words, tables and figures of `combine`.
#include "models/status/combine/fit.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/rows/figures.hpp"
#include "stage/rows/listing.hpp"

namespace iruka::internal::combine {
namespace {

Figure estimates_figure(const Result& result, const BlockEstimates& estimates, const Names& blocks) {
  constexpr Index most_panels = 24;
  Figure figure{"estimates", "Estimates and their block means",
                "Whiskers are the 95% intervals of sampling error. The dashed line is the block's combined "
                "estimate, in passing mode where both were used."};
  for (Index b = 0; b < std::min(most_panels, std::ssize(blocks)); ++b) {
    Panel panel{.title = blocks[b],
                .x = {.title = "Year"},
                .y = {.title = "Abundance (animals)", .from = 0},
                .layers = {points_layer(estimates[0].mode.empty() ? "Estimate" : "Passing"),
                           points_layer("Closing", 1)}};
    Names years;
    for (const BlockEstimate& one : estimates) {
      if (one.block == blocks[b]) years.push_back(one.year);
    }
    panel.x.categories = sorted_distinct(years);
    for (const BlockEstimate& one : estimates) {
      const bool closing = one.mode == "closing";
      const double nudge = one.mode.empty() ? 0 : closing ? 0.15 : -0.15;
      if (one.block == blocks[b])
        add_point(panel.layers[closing ? 1 : 0],
                  static_cast<double>(index_of(panel.x.categories, one.year)) + nudge, one.row());
    }
    std::erase_if(panel.layers, [](const Layer& layer) { return layer.x.empty(); });
    panel.layers.push_back(
        horizontal_rule(value_of(result, "abundance", {{"stratum", blocks[b]}}), "Block mean"));
    figure.panels.push_back(std::move(panel));
  }
  if (std::ssize(blocks) > most_panels)
    figure.caption += fmt::format(" The first {} blocks are shown.", most_panels);
  return figure;
}

Figure profile_figure(const Reml& model, const Reml::Fit& fit, double upper) {
  Layer profile = line_layer(evenly_spaced(0, 1.3 * upper, 60), {}, "Profile");
  for (const double sd : profile.x) profile.y.push_back(model.log_likelihood(sd) - fit.log_likelihood);
  const Panel panel{
      .x = {.title = "Additional SD (log scale)", .from = 0},
      .y = {.title = "Log-likelihood less its maximum", .from = -5, .to = 0.5},
      .layers = {profile, horizontal_rule(-1.92, "95% limit"), vertical_rule(fit.sd, "Estimate", 1)}};
  return {"profile",
          "Profile of the additional SD",
          "The 95% interval is where the restricted likelihood is above the dashed limit.",
          {panel}};
}

std::string methods(const Terms& terms, const CombineOptions& options) {
  return fmt::format(
      "Log estimates were modelled as a mean for each block{}{}, a normal effect of each {}, and sampling "
      "error (Kitakado et al. 2007). The variance of that effect was fitted by restricted maximum "
      "likelihood, with a profile interval. Block means are generalised least-squares estimates{}",
      terms.mode < 0 ? "" : ", a ratio of closing to passing mode", options.trend ? ", a common trend" : "",
      options.effect == "estimate" ? "estimate" : "block and year",
      options.method == "paper" ? ", and were converted to abundance with the log-normal correction."
                                : ". Their sum was corrected for its bias on the log scale, and has a t "
                                  "interval with Satterthwaite's degrees "
                                  "of freedom.");
}

void add_notes(Result& result, const Terms& terms) {
  if (terms.slope >= 0)
    note(result, "Rows without a year are for {}, the middle of the surveys.", exact(terms.middle_year));
  const Estimate* mean = result.find("mean_abundance", terms.current());
  note(result,
       "The abundance is a sum of each block's geometric mean, so it is below the total if animals only move "
       "between blocks.{}",
       mean == nullptr
           ? ""
           : fmt::format(" The sum of arithmetic means is {}.", rounded(mean->estimate.value_or(0))));
}

}  // namespace

void present_combined(Result& result, const BlockEstimates& estimates, const CombinedFit& fit,
                      const CombineOptions& options) {
  const Terms& terms = fit.terms;
  result.page.title = "Combined abundance";
  result.page.headline =
      fmt::format("The combined abundance{} is {}, with an additional SD between years of {}.",
                  options.trend ? " in " + exact(terms.last_year) : "",
                  in_words(result.at("abundance", terms.current()), "animals"), rounded(fit.best.sd, 3));
  add_highlight(result, "Abundance", "abundance", terms.current());
  add_highlight(result, "Additional SD", "additional_sd");
  add_listing(result, "Abundance", {{"", "abundance"}}, Shown::in_summary);
  add_listing(result, "Model",
              {{"Additional SD", "additional_sd"},
               {"Additional variance", "additional_variance"},
               {"Closing / passing", "mode_ratio"},
               {"Yearly growth", "growth"}},
              Shown::in_summary);
  add_wide_listing(result, "Other measures of abundance",
                   {{"N_min (20th percentile)", "n_min"}, {"Sum of arithmetic means", "mean_abundance"}});
  add_listing(result, "Log abundance", {{"", "log_abundance"}}, Shown::in_report);
  add_notes(result, terms);
  result.page.methods = methods(terms, options);
  result.page.figures = {estimates_figure(result, estimates, terms.blocks),
                         profile_figure(fit.model, fit.best, result.at("additional_sd").upper.value_or(5))};
}

}  // namespace iruka::internal::combine
