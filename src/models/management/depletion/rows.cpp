#include "models/management/depletion/rows.hpp"

#include "numerics/special/special.hpp"
#include "stage/handoff/total_abundance.hpp"
#include "stage/rows/digits.hpp"

namespace iruka::internal::depletion {
namespace {

double share_between(const Posterior& posterior, double from, double to) {
  const auto count = std::count_if(posterior.draws.begin(), posterior.draws.end(),
                                   [&](double draw) { return from <= draw && draw <= to; });
  return static_cast<double>(count) / static_cast<double>(posterior.draws.size());
}

void check_growth(Record record, const Data& data, const Fit& fit) {
  const auto [least, most] = std::pair(data.r_range[0], data.r_range[1]);
  const double width = most - least;
  if (width == 0) return;
  if (fit.r.row.se > 0.9 * width / std::sqrt(12))
    warn(
        record, "growth-from-prior",
        "The data say little of the growth rate, so it and the depletion rest on --r-range {},{}. Check that "
        "this suits your species: few can grow as fast as humpback whales, for which the default is set.",
        least, most);
  const bool high = share_between(fit.r, most - width / 10, most) > 0.5;
  if (high || (least > 0 && share_between(fit.r, least, least + width / 10) > 0.5))
    warn(record, "growth-on-bound",
         "The growth rate presses against the {} end of --r-range, {}. Widen it, or look for a change in the "
         "surveys or in the stock's range.",
         high ? "upper" : "lower", high ? most : least);
}

void check_sizes(Record record, const Data& data, const Fit& fit) {
  const auto [least, most] = std::pair(data.abundance_range[0], data.abundance_range[1]);
  const double edge = 0.05 * (most - least);
  if (share_between(fit.prior_size, most - edge, most) > 0.025 ||
      (least > 0 && share_between(fit.prior_size, least, least + std::min(edge, 0.05 * least)) > 0.025))
    warn(record, "on-bound",
         "The abundance in {} is cut off by --abundance-range {},{}. Widen it, unless you know those limits.",
         data.prior_year, exact(least), exact(most));
  // A flat prior on N multiplies the median of a log-normal by 1 + cv^2.
  if (const double cv = fit.prior_size.row.cv.value_or(0); cv > 0.35 && data.prior_year == data.last_survey)
    warn(record, "long-tail",
         "The abundance is so uncertain that its flat prior raises it by about {}, and a PBR from it is too "
         "high. Take the PBR from the survey itself.",
         percent(cv * cv));
  if (const double gone = share_between(fit.last_size, 0, 0); gone > 0.025) {
    warn(record, "small-population",
         "With a catch of {} a year, the chance that the stock is gone by {} is {}.",
         as_set(data.future_catch), data.last_year, percent(gone));
  } else if (const double tiny = share_between(fit.lowest, 0, 10); tiny > 0.025) {
    warn(record, "small-population",
         "In {} of the draws the stock falls below 10 animals, from which the model lets it recover as no "
         "real stock would. Check the catches, or lower the upper end of --r-range.",
         percent(tiny));
  }
}

// r and N[Y] take two degrees of freedom, and each index one.
void check_fit(Result& result, const Data& data, const Fit& fit) {
  Index freedom = -1 - std::ssize(data.series);
  for (const Series& series : data.series) freedom += series.surveys.size();
  Estimate row = point({"deviance"}, fit.deviance);
  const double tail = chi_square_tail(fit.deviance, static_cast<double>(std::max<Index>(freedom, 1)));
  if (freedom > 0) {
    row.df = freedom;
    row.p_value = tail;
  } else {
    result.page.untested = "There are too few estimates to test the fit.";
  }
  add(result, row);
  if (tail < 0.01)
    warn(result, "poor-fit",
         "No history of this model comes as close to the estimates as their CVs say it should (chi-square "
         "{}), so the intervals are too narrow, and may be wrong. Look for missing catches, CVs that are too "
         "small, or a change in the surveys.",
         significant(fit.deviance, 3));
}

}  // namespace

void add_rows(Result& result, const Data& data, const Fit& fit) {
  for (const Posterior* one : {&fit.r, &fit.capacity, &fit.lowest, &fit.msy_level, &fit.msy})
    add_with_draws(result, one->row, one->draws);
  add(result, fit.sizes);
  add(result, fit.depletions);
  for (const Posterior* one : {&fit.last_size, &fit.last_depletion})
    result.draws.push_back({one->row, 1, one->draws});
  add(result, point({"effective_draws"}, std::round(fit.effective_size)));
  hand_on(result, TotalScope{.current_year = std::to_string(data.last_year),
                             .marked_only = data.marked_only,
                             .last_survey = data.last_survey,
                             .future_catch = data.last_year > data.future ? std::optional(data.future_catch)
                                                                          : std::nullopt});
  if (fit.effective_size < static_cast<double>(std::max<Index>(400, std::ssize(fit.r.draws))))
    warn(result, "low-ess", "There are only {:.0f} effective draws, so the intervals are imprecise. {}",
         fit.effective_size,
         fit.effective_size < static_cast<double>(fit.r.draws.size())
             ? "Give a --prior-year near an abundance estimate, and check that the catches fit the estimates."
             : "Raise --draws.");
  check_growth(result, data, fit);
  check_sizes(result, data, fit);
  check_fit(result, data, fit);
}

}  // namespace iruka::internal::depletion
