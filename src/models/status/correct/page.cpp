#include "models/status/correct/page.hpp"

#include "stage/rows/figures.hpp"
#include "stage/rows/listing.hpp"
#include "stage/rows/wording.hpp"

namespace iruka::internal::correct {
namespace {

Figure correction_figure(const Fit& fit) {
  std::vector<const Estimate*> corrected;
  for (const StratumAbundance& one : fit.corrected.strata) corrected.push_back(&one.row);
  std::vector<const Estimate*> all_g0 = pointers_to(fit.class_g0);
  for (const Estimate& row : fit.g0) all_g0.push_back(&row);
  Panel abundance = interval_panel(corrected, "Abundance (animals)");
  abundance.layers[0].label = "Corrected";
  Layer before = interval_panel(pointers_to(fit.uncorrected), "").layers[0];
  before.lower = before.upper = {};
  before.label = "With g(0) = 1";
  before.colour = 1;
  abundance.layers.push_back(std::move(before));
  Panel g0 = interval_panel(all_g0, "g(0)");
  g0.y.to = 1;
  return {"correction",
          "Estimates before and after correction",
          "Whiskers are 95% intervals. The estimates share the error of g(0), so it does not average away "
          "between them.",
          {abundance, g0}};
}

std::string range_in_words(const std::vector<Estimate>& rows) {
  const auto [least, most] = extremes_of(pointers_to(rows));
  const std::string from = estimate_text(*least);
  const std::string to = estimate_text(*most);
  return from == to ? from : from + " to " + to;
}

// It is one stratum's, so its title says which.
void highlight_latest(Result& result, const std::vector<StratumAbundance>& strata) {
  const auto is_earlier = [](const StratumAbundance& a, const StratumAbundance& b) {
    return natural_less(label_of(a.row.labels, "year"), label_of(b.row.labels, "year"));
  };
  const Labels& labels = std::max_element(strata.begin(), strata.end(), is_earlier)->row.labels;
  Names values;
  for (const auto& label : labels) values.push_back(label.second);
  add_highlight(result,
                values.empty() ? "Corrected estimate" : fmt::format("Corrected ({})", join(values, ", ")),
                "abundance", labels);
}

std::string methods(const CorrectOptions& options) {
  return fmt::format(
      "Each estimate was divided by {}{} (Hakamada et al. 2018). The CV of g(0) was {}, and was added in "
      "quadrature to that of the estimate{}. All estimates share that error.",
      options.model.empty() ? "one value of g(0)"
                            : "the harmonic mean of g(0) over the conditions of its sightings",
      options.offset == 0 ? "" : fmt::format(", less {}", options.offset),
      options.g0_cv       ? fmt::format("set at {}", *options.g0_cv)
      : options.g0.number ? "taken to be 0"
                          : "found by the delta method",
      options.additional_cv == 0 ? "" : fmt::format(" and to an additional CV of {}", options.additional_cv));
}

}  // namespace

void add_page(Result& result, const Fit& fit, const CorrectOptions& options) {
  Names years;
  for (const Estimate& row : fit.g0) years.push_back(label_of(row.labels, "year"));
  const std::string when = span_of_years(std::move(years));
  result.page.title = "Estimates corrected for g(0)";
  result.page.headline = fmt::format("A g(0) of {} raises {}{} by {} on average.", range_in_words(fit.g0),
                                     count_of(std::ssize(fit.g0), "estimate"),
                                     when.empty() ? "" : " of " + when, percent(fit.mean_factor - 1));
  add_listing(result, "Corrected abundance", {{"", "abundance"}}, Shown::in_summary);
  add_listing(result, "g(0)", {{"", "g0"}}, Shown::in_summary);
  add_listing(result, "Before correction", {{"", "uncorrected"}}, Shown::in_report);
  add_range_highlights(result, "g(0)", pointers_to(fit.g0));
  highlight_latest(result, fit.corrected.strata);
  result.page.figures.push_back(correction_figure(fit));
  result.page.methods = methods(options);
}

}  // namespace iruka::internal::correct
