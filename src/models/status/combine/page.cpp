#include "models/status/combine/page.hpp"

#include "stage/rows/figures.hpp"
#include "stage/rows/listing.hpp"
#include "stage/rows/wording.hpp"

namespace iruka::internal::combine {
namespace {

Panel block_panel(const BlockEstimates& estimates, const std::string& block, const Estimate& mean) {
  Panel panel{.title = block,
              .x = {.title = "Year"},
              .y = {.title = "Abundance (animals)", .from = 0},
              .layers = {points_layer(estimates[0].mode.empty() ? "Estimate" : "Passing"),
                         points_layer("Closing", 1)}};
  Names years;
  for (const BlockEstimate& one : estimates) {
    if (one.block == block) years.push_back(one.year);
  }
  panel.x.categories = sorted_distinct(years);
  for (const BlockEstimate& one : estimates) {
    const bool closing = one.mode == "closing";
    const double nudge = one.mode.empty() ? 0 : closing ? 0.15 : -0.15;
    if (one.block == block)
      add_point(panel.layers[closing ? 1 : 0],
                static_cast<double>(index_of(panel.x.categories, one.year)) + nudge, one.row());
  }
  std::erase_if(panel.layers, [](const Layer& layer) { return layer.x.empty(); });
  panel.layers.push_back(horizontal_rule(estimate_of(mean), "Block mean"));
  return panel;
}

Figure estimates_figure(const Data& data, const Fit& fit) {
  const Names& blocks = data.terms.blocks;
  constexpr Index most_panels = 24;
  Figure figure{"estimates", "Estimates and their block means",
                "Whiskers are the 95% intervals of sampling error. The dashed line is the block's combined "
                "estimate, in passing mode where both were used."};
  for (Index b = 0; b < std::min(most_panels, std::ssize(blocks)); ++b)
    figure.panels.push_back(block_panel(data.estimates, blocks[b], fit.sums[b].abundance));
  if (std::ssize(blocks) > most_panels)
    figure.caption += fmt::format(" The first {} blocks are shown.", most_panels);
  return figure;
}

Figure profile_figure(const Fit& fit) {
  const Layer profile = line_layer(fit.profile_sds, fit.profile, "Profile");
  const Panel panel{
      .x = {.title = "Additional SD (log scale)", .from = 0},
      .y = {.title = "Log-likelihood less its maximum", .from = -5, .to = 0.5},
      .layers = {profile, horizontal_rule(-1.92, "95% limit"), vertical_rule(fit.sd, "Estimate", 1)}};
  return as_diagnostic({"profile",
                        "Profile of the additional SD",
                        "The 95% interval is where the restricted likelihood is above the dashed limit.",
                        {panel}});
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
                                  "interval with Satterthwaite's degrees of freedom.");
}

void add_notes(Record record, const Terms& terms, const Fit& fit) {
  if (terms.slope >= 0)
    note(record, "Rows without a year are for {}, the middle of the surveys.", exact(terms.middle_year));
  const std::optional<double> mean = fit.current().arithmetic_mean;
  note(record,
       "The abundance is a sum of each block's geometric mean, so it is below the total if animals only move "
       "between blocks.{}",
       mean ? fmt::format(" The sum of arithmetic means is {}.",
                          animals_text(std::isfinite(*mean) ? *mean : 0))
            : "");
}

}  // namespace

void add_page(Result& result, const Data& data, const Fit& fit, const CombineOptions& options) {
  const Terms& terms = data.terms;
  Names years;
  for (const BlockEstimate& one : data.estimates) years.push_back(one.year);
  const std::string when = options.trend ? exact(terms.last_year) : span_of_years(std::move(years));
  result.page.title = "Combined abundance";
  result.page.period = when;
  result.page.headline = fmt::format(
      "The combined abundance{} is {}, with an additional SD between years of {}.",
      when.empty() ? "" : " in " + when, in_words(fit.current().abundance, "animals"), rounded(fit.sd, 2));
  add_highlight(result, "Abundance", "abundance", fit.current().abundance.labels);
  add_highlight(result, "Additional SD", "additional_sd");
  if (options.trend)
    add_listing(result, "Abundance in " + when, {{"", "abundance", {{"year", when}}}}, Shown::in_summary);
  add_listing(result, "Abundance", {{"", "abundance"}}, options.trend ? Shown::in_report : Shown::in_summary);
  add_listing(result, "Model",
              {{"Additional SD", "additional_sd"},
               {"Additional variance", "additional_variance"},
               {"Closing / passing", "mode_ratio"},
               {"Yearly growth", "growth"}},
              Shown::in_summary);
  add_wide_listing(
      result, "Other measures of abundance",
      {{"Minimum abundance (20th percentile)", "n_min"}, {"Sum of arithmetic means", "mean_abundance"}});
  add_listing(result, "Log abundance", {{"", "log_abundance"}}, Shown::in_report);
  add_notes(result, terms, fit);
  result.page.methods = methods(terms, options);
  result.page.figures = {estimates_figure(data, fit), profile_figure(fit)};
}

}  // namespace iruka::internal::combine
