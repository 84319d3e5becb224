#include "models/status/trend/options.hpp"

#include "models/management/removals/limit.hpp"
#include "models/status/estimates/options.hpp"
#include "models/status/trend/bootstrap/sets.hpp"
#include "numerics/mcmc/sampler.hpp"

namespace iruka::internal::trend {
namespace {

// A program may set one end of the range and leave the other.
void complete_range(std::vector<double>& range) {
  if (range == TrendOptions().growth_range) range.clear();
  for (std::size_t end = 0; end < 2 && range.size() == 2; ++end) {
    if (range[end] == 0) range[end] = paper_growth_range()[end];
  }
}

}  // namespace

void declare(OptionSet& set, TrendOptions& options) {
  complete_range(options.growth_range);
  set.add("file", &options.files, "FILE", "Estimates by block and year: tables, or earlier results")
      .from(stratum_stages())
      .positional()
      .asked_as("Estimates");
  set.add("method", &options.method, "NAME", "bootstrap is the method of Kanaji et al. (2023)")
      .one_of({"bayes", "bootstrap"});
  set.add("growth-range", &options.growth_range, "A,B",
          "Hold the line's yearly growth factor between these (default none; for bootstrap 0.95,1.04)")
      .within({0.2, 2});
  set.add("process-sd", &options.process_sd, "SD",
          "The prior mean of the yearly SD of real change about the line; 0 for none")
      .within({0, 2});
  set.add("survey-sd", &options.survey_sd, "SD",
          "The prior mean of the SD of a year's error beyond its CVs; 0 for none")
      .within({0, 2});
  set.add("from", &options.from, "YEAR", "The first year compared (default the first surveyed)")
      .within(whole_from(0, 9999))
      .asked_as("First year compared");
  set.add("to", &options.to, "YEAR", "The last year compared, and that of PBR (default the last surveyed)")
      .within(whole_from(0, 9999))
      .asked_as("Last year compared");
  set.add("fractions", &options.fractions, "A,B", "Report the chance that more than these fractions are left")
      .within({0, 5, true});
  set.add("reference-year", &options.reference_year, "YEAR",
          "For bootstrap: the year without effects (default that with most blocks)")
      .within(whole_from(0, 9999));
  set.add("precision", &options.precision, "KIND",
          "For bayes: pool each block's CVs, take each as stated, or blend the two")
      .one_of({"blend", "pooled", "stated"});
  declare_removals(set, options);
  declare_sampler(set, options, "Posterior draws in all (default 4000), or bootstrap sets (default 5000)");
  declare_block_reading(set, options);
}

void check_range(const TrendOptions& options) {
  const std::vector<double>& range = options.growth_range;
  if (!range.empty() && (range.size() != 2 || range[0] >= range[1]))
    refuse("--growth-range needs two factors, the smaller first, as in 0.95,1.04.");
}

void settle_options(const TrendOptions& options, Record record) {
  if (options.method == "bayes") {
    warn_unused(record, {{"reference-year", options.reference_year.has_value()}},
                "it is for --method bootstrap");
    record.settle("draws", std::int64_t{ChainPlan(options, options).draws()});
    return;
  }
  const TrendOptions usual;
  warn_unused(record,
              {{"precision", options.precision != usual.precision},
               {"process-sd", options.process_sd != usual.process_sd},
               {"survey-sd", options.survey_sd != usual.survey_sd}},
              "it is for --method bayes");
  warn_unused_sampler(record, options, "it is for --method bayes");
  if (options.growth_range.empty()) record.settle("growth-range", paper_growth_range());
  record.settle("draws", std::int64_t{set_count(options)});
}

}  // namespace iruka::internal::trend
