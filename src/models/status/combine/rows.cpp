#include "models/status/combine/rows.hpp"

#include "stage/handoff/total_abundance.hpp"
#include "stage/rows/rows.hpp"

namespace iruka::internal::combine {
namespace {

void add_variance(Result& result, const Fit& fit) {
  for (const auto& [quantity, power] : {std::pair{"additional_sd", 1}, {"additional_variance", 2}}) {
    Estimate row = point({quantity}, std::pow(fit.sd, power));
    row.lower = std::pow(fit.least_sd, power);
    row.upper = std::pow(fit.most_sd, power);
    add(result, row);
  }
}

void add_sum(Result& result, const AreaSum& sum) {
  add(result, sum.log_abundance);
  add(result, sum.abundance);
  if (sum.n_min) add(result, point({"n_min", sum.abundance.labels}, *sum.n_min));
  if (sum.arithmetic_mean) add(result, point({"mean_abundance", sum.abundance.labels}, *sum.arithmetic_mean));
}

TotalScope scope_of(const Data& data) {
  Names years;
  for (const BlockEstimate& estimate : data.estimates) years.push_back(estimate.year);
  years = sorted_distinct(years);
  return {.current_year = data.terms.slope < 0 ? "" : exact(data.terms.last_year),
          .years = years.size() == 1 ? years[0] : years.front() + " to " + years.back(),
          .marked_only = any_marked_only(data.estimates)};
}

void warn_of_variance(Record record, const Fit& fit, Index freedom, bool corrected) {
  if (fit.sd == 0)
    warn(record, "on-bound",
         "The additional variance is estimated at its bound of 0, so the CVs of the abundances are of "
         "sampling error alone. An SD up to {} also fits.",
         rounded(fit.most_sd, 2));
  if (freedom < (corrected ? 3 : 30)) {
    warn(record, "few-repeats", "The additional variance rests on {}, {}",
         count_of(freedom, "degree of freedom", "degrees of freedom"),
         corrected ? "so the intervals are very wide, and more so than the CVs suggest. Add another year's "
                     "estimates."
                   : "and the intervals take it as known, so they may be too narrow. Remove --method paper.");
  }
}

// Whether the sum can stand for the present abundance.
void warn_of_change(Record record, const Data& data, const Fit& fit) {
  if (const std::optional<double> slope = fit.missed_slope) {
    warn(
        record, "poor-fit",
        "The estimates {} by about {} a year, so their mean over the years is not the present abundance. Add "
        "--trend, or use iruka trend.",
        *slope < 0 ? "fall" : "rise", percent(std::abs(std::expm1(*slope))));
  }
  if (fit.missed_block_trends && !record.has_warning("poor-fit")) {
    warn(record, "poor-fit",
         "Some blocks have trends of their own, which this model lacks, so the total may be far from the "
         "present one. Use iruka trend, which follows the total itself.");
  }
  double last_year = 0;
  for (const BlockEstimate& one : data.estimates)
    last_year = std::max(last_year, parse_number(one.year).value_or(0));
  check_old_blocks(record, data.estimates, last_year);
}

}  // namespace

void add_rows(Result& result, const Data& data, const Fit& fit, const CombineOptions& options) {
  add_variance(result, fit);
  if (fit.mode_ratio) add(result, *fit.mode_ratio);
  if (fit.growth) add(result, *fit.growth);
  for (const AreaSum& sum : fit.sums) add_sum(result, sum);
  hand_on(result, scope_of(data));

  warn_unused(result, {{"effect", options.effect == "estimate" && data.one_a_year}},
              "no block has two estimates in one year");
  warn_of_variance(result, fit, data.terms.freedom(), options.method == "corrected");
  warn_of_change(result, data, fit);
}

}  // namespace iruka::internal::combine
