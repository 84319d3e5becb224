#include <set>

#include "inference/intervals.hpp"
#include "inference/parallel.hpp"
#include "inference/sampler.hpp"
#include "pbr/pbr.hpp"
#include "status/stages.hpp"
#include "status/trend_bayes.hpp"
#include "status/trend_bootstrap.hpp"
#include "status/trend_page.hpp"

namespace iruka {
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
  const auto count = static_cast<double>(draws.growth.size());
  const double effective = std::min(count, result.at("growth").ess.value_or(count));
  const auto above = [&](double fraction) {
    return static_cast<double>(
               (draws.growth.array() > std::pow(fraction, 1.0 / (data.to - data.from))).count()) /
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
}

void analyse_estimates(const BlockEstimates& estimates, const TrendOptions& options, const std::string& group,
                       Result& result) {
  const TrendData data(estimates, options);
  comment_on_data(result, data);
  const TrendDraws draws = options.method == "bayes" ? sample_trend(data, options, result)
                                                     : bootstrap_trend(data, options, result);
  add_abundances(result, data, draws, options);
  add_chances(result, data, draws, options.fractions);
  add_pbr(result, {}, minimum_abundance(span_of(draws.total(data.to))), options);
  add_fact(result, "current_year", std::to_string(data.to));
  present_trend(result, data, draws, options, group);
  settle(result, "from", std::int64_t{data.from});
  settle(result, "to", std::int64_t{data.to});
  if (options.method == "bootstrap")
    settle(result, "reference-year", static_cast<std::int64_t>(draws.reference_year));
}

Result analyse(const TrendOptions& options) {
  if (options.growth_range.size() != 2 || options.growth_range[0] >= options.growth_range[1])
    refuse("--growth-range needs two factors, the smaller first, as in 0.95,1.04.");
  const bool bayes = options.method == "bayes";
  Result result = analyse_blocks(options.files, options,
                                 [&](const BlockEstimates& estimates, const std::string& group, Result& one) {
                                   analyse_estimates(estimates, options, group, one);
                                 });
  if (bayes && options.reference_year)
    warn(result, "unused-option", "--reference-year is for --method bootstrap, and was not used.");
  if (!bayes && options.precision != "pooled")
    warn(result, "unused-option", "--precision is for --method bayes, and was not used.");
  check_removal_groups(result, options);
  settle(result, "draws",
         std::int64_t{bayes ? ChainPlan(options, options).draws() : options.draws.value_or(default_sets)});
  return result;
}

void declare(OptionSet& set, TrendOptions& options) {
  set.add("file", &options.files, "FILE", "Estimates by block and year: tables, or earlier results")
      .from(block_stages())
      .positional();
  set.add("method", &options.method, "NAME", "bootstrap is the method of Kanaji et al. (2023)")
      .one_of({"bayes", "bootstrap"});
  set.add("growth-range", &options.growth_range, "A,B", "The least and greatest yearly growth factor")
      .within({0.2, 2});
  set.add("from", &options.from, "YEAR", "The first year compared (default the first surveyed)")
      .within(whole_from(0, 9999));
  set.add("to", &options.to, "YEAR", "The last year compared, and that of PBR (default the last surveyed)")
      .within(whole_from(0, 9999));
  set.add("fractions", &options.fractions, "A,B", "Report the chance that more than these fractions are left")
      .within({0, 5, true});
  set.add("reference-year", &options.reference_year, "YEAR",
          "For bootstrap: the year without effects (default that with most blocks)")
      .within(whole_from(0, 9999));
  set.add("precision", &options.precision, "KIND", "For bayes: pool each block's CVs, or take each as stated")
      .one_of({"pooled", "stated"});
  declare_removals(set, options);
  declare_sampler(set, options, "Posterior draws in all (default 4000), or bootstrap sets (default 5000)");
  declare_table(set, options);
}

constexpr StageOf<TrendOptions> stage{"trend", "Trend and PBR from surveys that each cover part of the range",
                                      "iruka example japan-dolphins\n  iruka trend "
                                      "japan-dolphins/estimates.csv --by species --from 2006 --to 2020",
                                      declare, analyse};

}  // namespace

Result trend(const TrendOptions& options) { return stage(options); }

Stage trend_stage() { return stage.erased(); }

}  // namespace iruka
