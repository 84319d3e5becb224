#include "models/management/pbr/page.hpp"

#include <numbers>

#include "models/management/removals/page.hpp"
#include "numerics/linear/matrix.hpp"
#include "stage/rows/figures.hpp"
#include "stage/rows/listing.hpp"

namespace iruka::internal::pbr {
namespace {

Figure abundance_figure(const TotalAbundance& total, double n_min) {
  Panel panel{.x = {.title = "Abundance (animals)", .from = 0},
              .y = {.title = "Probability density", .from = 0}};
  const double median = total.row.estimate.value_or(0);
  const double sd = std::sqrt(log_variance(total.row.cv.value_or(0)));
  if (!total.draws.empty()) {
    panel.layers.push_back(density_histogram(total.draws, "Draws"));
  } else if (sd > 0) {
    Layer curve = line_layer({}, {}, "Log-normal");
    for (const double z : evenly_spaced(-4, 3, 120)) {
      curve.x.push_back(median * std::exp(sd * z));
      curve.y.push_back(std::exp(-z * z / 2) / (curve.x.back() * sd * std::sqrt(2 * std::numbers::pi)));
    }
    panel.layers.push_back(std::move(curve));
  }
  panel.layers.push_back(vertical_rule(median, "Estimate"));
  panel.layers.push_back(vertical_rule(n_min, "Minimum abundance", 1));
  return {"minimum-abundance",
          "Abundance and its 20th percentile",
          "PBR uses the minimum abundance, which the true abundance exceeds with a probability of 80%.",
          {panel}};
}

}  // namespace

void add_page(Result& result, const TotalAbundance& total, const RemovalLimit& limit,
              const RemovalOptions& options) {
  result.page.title = "Potential biological removal";
  result.page.period = total.years;
  result.page.headline =
      fmt::format("The population{} is {}.", total.years.empty() ? "" : " in " + total.years,
                  in_words(total.row, "animals"));
  result.page.methods =
      total.n_min
          ? "The minimum abundance is that of the earlier fit, which allows for its degrees of freedom."
      : total.draws.empty() ? "Abundance was taken to be log-normal about its estimate."
                            : "Abundance was represented by the draws of the earlier fit.";
  add_highlight(result, "Abundance", "abundance");
  present_pbr(result, limit, options);
  result.page.figures.push_back(abundance_figure(total, limit.n_min));
}

}  // namespace iruka::internal::pbr
