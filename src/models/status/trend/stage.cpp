#include "stage/options/stage.hpp"

#include <set>

#include "models/management/removals/removals.hpp"
#include "models/status/estimates/read_blocks.hpp"
#include "models/status/trend/bayes.hpp"
#include "models/status/trend/bootstrap.hpp"
#include "models/status/trend/page.hpp"
#include "numerics/mcmc/sampler.hpp"
#include "numerics/parallel/parallel.hpp"
#include "stage/handoff/total_abundance.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::trend {
namespace {

// The total in every year, and each block in every surveyed year.
void add_abundances(Result& result, const TrendData& data, const TrendDraws& draws,
                    const RunOptions& options) {
  const int first = std::min(data.from, data.years.front());
  const Index span = std::max(data.to, data.years.back()) - first + 1;
  std::vector<std::vector<Estimate>> by_year(span);
  parallel_for(span, options, "", [&](Index place) {
    const int year = first + static_cast<int>(place);
    const Labels when{{"year", std::to_string(year)}};
    const Vector total = draws.total(year);
    const Estimate* known = result.find("abundance", when);
    by_year[place].push_back(
        known != nullptr ? *known : draws_row({"abundance", total_label() + when}, to_list(total)));
    const Index y = index_of(data.years, year);
    for (Index b = 0; b < data.block_count() && y >= 0; ++b) {
      by_year[place].push_back(
          draws_row({"abundance", Labels{{"stratum", data.blocks[b]}} + when},
                    to_list(total.cwiseProduct(draws.shares.col(y * data.block_count() + b)))));
    }
  });
  std::erase_if(result.estimates, [](const Estimate& row) { return row.quantity == "abundance"; });
  for (std::vector<Estimate>& rows : by_year) {
    for (Estimate& row : rows) add(result, std::move(row));
  }
}

void add_chances(Result& result, const TrendData& data, const TrendDraws& draws,
                 const std::vector<double>& fractions) {
  const Vector growth = draws.growth(data.from, data.to);
  const auto count = static_cast<double>(growth.size());
  const double effective = std::min(count, result.at("growth").ess.value_or(count));
  const auto above = [&](double fraction) {
    return static_cast<double>((growth.array() > std::pow(fraction, 1.0 / (data.to - data.from))).count()) /
           count * effective;
  };
  for (const double fraction : std::set(fractions.rbegin(), fractions.rend(), std::greater()))
    add(result, share_row({"p_above", {{"fraction", exact(fraction)}}}, above(fraction), effective));
  add(result, share_row({"p_decline"}, effective - above(1), effective));
}

void comment_on_data(Result& result, const TrendData& data) {
  const Vector means = data.block_means();
  Names empty;
  for (Index b = 0; b < means.size(); ++b) {
    if (means[b] == 0) empty.push_back(data.blocks[b]);
  }
  if (!empty.empty())
    note(result, "Every estimate for {} {} is zero.", empty.size() == 1 ? "block" : "blocks",
         list_in_words(empty));
  if (data.to > data.years.back() || data.from < data.years.front())
    note(result, "The surveys run from {} to {}; beyond them the trend is extrapolated.", data.years.front(),
         data.years.back());
  check_age(result, data.to, data.years.back());
  check_old_blocks(result, data.estimates, std::min(data.to, data.years.back()));
  if (data.years.front() - data.from > longest_life) {
    warn(result, "old-estimate",
         "--from is {} years before the first survey, in {}, so the change since then rests on the model and "
         "not on data.",
         data.years.front() - data.from, data.years.front());
  }
  const auto in_other_mode = [&](const BlockEstimate& one) { return one.mode != data.estimates[0].mode; };
  if (std::any_of(data.estimates.begin(), data.estimates.end(), in_other_mode)) {
    warn(result, "mixed-modes",
         "The estimates are not all from one survey mode, and any difference between the modes will pass for "
         "a change in "
         "abundance. Choose one with --where, or use iruka combine --trend.");
  }
}

void analyse_estimates(BlockEstimates estimates, const TrendOptions& options, const std::string& group,
                       Result& result) {
  // So that the draws do not depend on the order of the rows.
  std::stable_sort(estimates.begin(), estimates.end(), [](const BlockEstimate& a, const BlockEstimate& b) {
    return std::tie(a.year, a.block) < std::tie(b.year, b.block);
  });
  const TrendData data(estimates, options);
  comment_on_data(result, data);
  stop_if_checking(options, result);
  const TrendDraws draws = options.method == "bayes" ? sample_trend(data, options, result)
                                                     : bootstrap_trend(data, options, result);
  add_abundances(result, data, draws, options);
  add_chances(result, data, draws, options.fractions);
  add_pbr(result, {}, minimum_abundance(span_of(draws.total(data.to))), options);
  add_fact(result, "current_year", std::to_string(data.to));
  present_trend(result, data, draws, options, group);
  Record(result).settle("from", std::int64_t{data.from});
  Record(result).settle("to", std::int64_t{data.to});
  if (options.method == "bootstrap")
    Record(result).settle("reference-year", static_cast<std::int64_t>(draws.reference_year));
}

void check_options(Result& result, const TrendOptions& options) {
  const TrendOptions usual;
  if (options.method == "bayes") {
    warn_unused(result, {{"reference-year", options.reference_year.has_value()}},
                "it is for --method bootstrap");
    return;
  }

  warn_unused(result,
              {{"precision", options.precision != usual.precision},
               {"process-sd", options.process_sd != usual.process_sd},
               {"survey-sd", options.survey_sd != usual.survey_sd}},
              "it is for --method bayes");
  warn_unused_sampler(result, options, "it is for --method bayes");
}

Result analyse(const TrendOptions& options) {
  const std::vector<double>& range = options.growth_range;
  if (!range.empty() && (range.size() != 2 || range[0] >= range[1]))
    refuse("--growth-range needs two factors, the smaller first, as in 0.95,1.04.");
  const bool bayes = options.method == "bayes";
  BlockReading reading = BlockReading::of(options);
  reading.effort = reading.ordered_years = true;
  Result result = analyse_blocks(options.files, reading,
                                 [&](const BlockEstimates& estimates, const std::string& group, Result& one) {
                                   analyse_estimates(estimates, options, group, one);
                                 });
  check_options(result, options);
  if (!bayes && range.empty()) Record(result).settle("growth-range", paper_growth_range());
  check_removal_groups(result, options);
  Record(result).settle("draws", std::int64_t{bayes ? ChainPlan(options, options).draws()
                                                    : options.draws.value_or(default_sets)});
  return result;
}

// A program may set one end of the range and leave the other.
void complete_range(std::vector<double>& range) {
  if (range == TrendOptions().growth_range) range.clear();
  for (std::size_t end = 0; end < 2 && range.size() == 2; ++end) {
    if (range[end] == 0) range[end] = paper_growth_range()[end];
  }
}

void declare(OptionSet& set, TrendOptions& options) {
  complete_range(options.growth_range);
  set.add("file", &options.files, "FILE", "Estimates by block and year: tables, or earlier results")
      .from(block_stages())
      .positional();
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
      .within(whole_from(0, 9999));
  set.add("to", &options.to, "YEAR", "The last year compared, and that of PBR (default the last surveyed)")
      .within(whole_from(0, 9999));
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

constexpr StageOf<TrendOptions> stage{"trend",
                                      "Trend and PBR from surveys that each cover part of the range",
                                      "iruka example japan-dolphins\n  iruka trend "
                                      "japan-dolphins/estimates.csv --by species --from 2006 --to 2020",
                                      declare,
                                      analyse,
                                      "draws.csv trend growth blocks traces"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::trend

iruka::Result iruka::trend(const TrendOptions& options) { return internal::trend::stage(options); }
