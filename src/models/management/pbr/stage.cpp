#include <numbers>

#include "iruka/pbr.hpp"
#include "models/management/removals/removals.hpp"
#include "numerics/linear/matrix.hpp"
#include "numerics/special/quantile.hpp"
#include "numerics/special/special.hpp"
#include "stage/handoff/total_abundance.hpp"
#include "stage/rows/figures.hpp"
#include "stage/rows/listing.hpp"
#include "stage/uncertainty/intervals.hpp"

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
  panel.layers.push_back(vertical_rule(n_min, "N_min", 1));
  return {"minimum-abundance",
          "Abundance and its 20th percentile",
          "PBR uses N_min, which the true abundance exceeds with a probability of 80%.",
          {panel}};
}

void analyse_total(Result& result, TotalAbundance total, const PbrOptions& options,
                   const std::string& group) {
  const double n_min = total.n_min.value_or(
      total.draws.empty() ? minimum_abundance(total.row.estimate.value_or(0), total.row.cv.value_or(0))
                          : minimum_abundance(total.draws));
  total.row.labels.clear();
  add(result, total.row);
  add_pbr(result, {}, n_min, options);
  result.page.title = "Potential biological removal";
  result.page.headline =
      fmt::format("The population{} is {}.", total.years.empty() ? "" : " in " + total.years,
                  in_words(total.row, "animals"));
  result.page.methods = total.n_min
                            ? "N_min is that of the earlier fit, which allows for its degrees of freedom."
                        : total.draws.empty() ? "Abundance was taken to be log-normal about its estimate."
                                              : "Abundance was represented by the draws of the earlier fit.";
  if (!total.years.empty()) add_fact(result, "years", total.years);
  add_highlight(result, "Abundance", "abundance");
  present_pbr(result, {}, options, group, total.years);
  result.page.figures.push_back(abundance_figure(total, n_min));
}

Result analyse(const PbrOptions& options) {
  Result result;
  if (const std::optional<double> number = options.abundance.number) {
    if (!options.cv)
      refuse(
          "--cv is missing. Give the abundance's coefficient of variation as a fraction, or 0 for a full "
          "count.");
    analyse_total(result, {lognormal_row({"abundance"}, *number, *number * *options.cv)}, options, "");
  } else {
    if (options.cv) refuse("--cv is not needed with a result, which carries its own uncertainty. Remove it.");
    const std::string& name = options.abundance.name;
    const auto earlier = load_result(options.abundance, "--abundance", abundance_stages(), result);
    if (earlier->grouped_by.empty()) {
      analyse_total(result, total_abundance(*earlier, name, result), options, "");
    } else {
      result = for_each_group(
          std::move(result), earlier->grouped_by, group_names(*earlier), [&](const std::string& group) {
            Result one;
            analyse_total(one, total_abundance(take_group(*earlier, group), name, one), options, group);
            return one;
          });
    }
  }
  check_removal_groups(result, options);
  return result;
}

void declare(OptionSet& set, PbrOptions& options) {
  set.add("abundance", &options.abundance, "N", "The abundance, as a number or an earlier result")
      .or_number(positive)
      .from(abundance_stages())
      .required()
      .or_positional();
  set.add("cv", &options.cv, "C", "Its coefficient of variation, as a fraction").within({0, 10});
  declare_removals(set, options);
}

constexpr StageOf<PbrOptions> stage{"pbr",
                                    "How many deaths a year the population can bear",
                                    "iruka pbr --abundance 3093 --cv 0.157 --removals 250",
                                    declare,
                                    analyse,
                                    "minimum-abundance"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::pbr

iruka::Result iruka::pbr(const PbrOptions& options) { return internal::pbr::stage(options); }
