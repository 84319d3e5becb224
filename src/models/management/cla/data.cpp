#include "models/management/cla/data.hpp"

#include <numeric>
#include <set>

#include "models/management/history/agreement.hpp"
#include "models/status/estimates/sighting_units.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal::cla {
namespace {

// The rule allows for surveys that miss most of the stock, so only catches far beyond an estimate are
// refused.
constexpr double bias_slack = 10;

void refuse_indices(const BlockEstimates& estimates) {
  for (const BlockEstimate& one : estimates) {
    if (!one.series.empty())
      refuse("{} is an index, and the rule takes only abundances. Give --where kind=abundance.", one.place);
  }
}

// Returns whether any estimate was left out.
bool leave_out_later(BlockEstimates& estimates, Catches& catches, int year, Record record) {
  const Index later_estimates =
      std::erase_if(estimates, [&](const BlockEstimate& one) { return year_of(one) >= year; });
  const Index later_catches =
      std::erase_if(catches.rows, [&](const CatchRow& row) { return row.year >= year; });
  if (estimates.empty())
    give_up("No estimate is from before {}, the first year of the limit. Give a later --year.", year);
  if (later_estimates + later_catches > 0)
    note(record, "{} and {} from {} on were left out.", count_of(later_estimates, "estimate"),
         count_of(later_catches, "catch", "catches"), year);
  return later_estimates > 0;
}

// In proportion to the geometric means of their estimates above 0, weighted by 0.9^age / cv^2.
Vector block_shares(const BlockEstimates& estimates, const Names& blocks, int last_survey) {
  Vector logs = Vector::Zero(std::ssize(blocks));
  Vector weights = logs;
  for (const BlockEstimate& one : estimates) {
    if (one.estimate == 0) continue;
    if (one.cv == 0 && blocks.size() > 1)
      refuse("{}: the CV is 0, and the blocks share the limit by their CVs. Give its sampling error.",
             one.place);
    const double weight =
        std::pow(0.9, last_survey - year_of(one)) / (blocks.size() > 1 ? square(one.cv) : 1);
    logs[index_of(blocks, one.block)] += weight * std::log(one.estimate);
    weights[index_of(blocks, one.block)] += weight;
  }
  const Vector means = (weights.array() > 0).select(logs.cwiseQuotient(weights).array().exp(), 0);
  return means / means.sum();
}

// A year without a sighting would have had N share / alpha of them in each block.
std::vector<Evidence::Zero> read_zeros(const BlockEstimates& estimates, const Data& data, Record record) {
  std::map<int, double> sightings_per_animal;
  Vector pooled;
  for (Index i = 0; i < std::ssize(estimates); ++i) {
    const BlockEstimate& one = estimates[i];
    if (contains(data.surveys.years, year_of(one))) continue;
    if (one.per_sighting == 0 && pooled.size() == 0) {
      pooled = animals_per_sighting(estimates, "pooled", record).animals;
      note(record,
           "For an estimate of 0, the animals that one sighting would have stood for were inferred from the "
           "other estimates' CVs. If you know that number, give it in a column 'multiplier'.");
    }
    sightings_per_animal[year_of(one)] +=
        data.shares[index_of(data.blocks, one.block)] / (one.per_sighting > 0 ? one.per_sighting : pooled[i]);
  }
  std::vector<Evidence::Zero> zeros;
  for (const auto& [year, rate] : sightings_per_animal) zeros.push_back({year - data.first_year, 1 / rate});
  return zeros;
}

// The rule does not test its fit, so a mistyped estimate would go straight into the limit.
void check_jumps(const Surveys& surveys, const Catches& catches, double r, Record record) {
  for (Index i = 1; i < surveys.size(); ++i) {
    const auto [from, to] = std::pair(surveys.years[i - 1], surveys.years[i]);
    const auto [before, after] = std::pair(surveys.estimates[i - 1], surveys.estimates[i]);
    const Matrix& sigma = surveys.covariance;
    const double error = std::exp(normal_quantile(0.9995) *
                                  std::sqrt(sigma(i, i) + sigma(i - 1, i - 1) - 2 * sigma(i, i - 1)));
    const std::vector<double> killed = catches.by_year(from, to);
    if (after > before * std::pow(1 + r, to - from) * error ||
        (after + std::accumulate(killed.begin(), killed.end(), 0.0)) * error < before)
      warn(record, "poor-fit",
           "The estimate goes from {} in {} to {} in {}, which is more than growth, catches and the CVs can "
           "explain. The rule takes both as they stand: check that they are right, and of the same waters.",
           as_set(before), from, as_set(after), to);
  }
}

void check_last_zeros(const BlockEstimates& estimates, const Data& data, Record record) {
  if (data.last_survey != data.surveys.years.back()) {
    return warn(
        record, "no-sightings",
        "The last survey, in {}, saw nothing. The rule gives a zero little weight, yet counts it as a new "
        "survey, which puts off the phasing out. Compare the limit without it: --where 'year!={}'.",
        data.last_survey, data.last_survey);
  }
  for (const BlockEstimate& one : estimates) {
    const double share = data.shares[index_of(data.blocks, one.block)];
    if (one.estimate == 0 && year_of(one) == data.last_survey && share > 0)
      warn(record, "no-sightings",
           "The last survey saw nothing in the block {}, which still gets {} of the limit, by its earlier "
           "estimates. Do not take that share unchecked.",
           in_quotes(one.block), percent(share));
  }
}

Evidence gather_evidence(const BlockEstimates& estimates, const Catches& catches, const Data& data,
                         Record record) {
  Evidence evidence{.catches = catches.by_year(data.first_year, data.year),
                    .log_estimates = data.surveys.estimates.array().log(),
                    .whitening = data.surveys.whitening(),
                    .zeros = read_zeros(estimates, data, record)};
  for (const int year : data.surveys.years) evidence.years.push_back(year - data.first_year);
  if (evidence.assume_some_catch()) {
    warn(record, "no-catches",
         "{} has no catch before {}, so the stock is taken to be untouched, and the rule needs one animal "
         "put in {}. If any were ever killed, add them: the limit may be far lower.",
         catches.table, data.year, data.year - 1);
  }
  return evidence;
}

}  // namespace

Data read_data(BlockEstimates estimates, Catches catches, const ClaOptions& options, Record record) {
  refuse_indices(estimates);
  std::set<int> years;
  for (const BlockEstimate& one : estimates) years.insert(year_of(one));
  Data data{.year = options.year.value_or(std::max(*years.rbegin(), catches.last_year()) + 1)};
  const bool some_left_out = leave_out_later(estimates, catches, data.year, record);
  data.first_year = std::min(*years.begin(), catches.first_catch().value_or(data.year));
  data.last_survey = *std::prev(years.lower_bound(data.year));
  if (data.year - data.first_year > longest_history + 1)
    refuse("--year is {}, but the data start in {}. Give a year within {} of that.", data.year,
           data.first_year, longest_history);
  check_blocks(estimates, record);
  data.surveys = add_blocks(estimates, options, !some_left_out, record);
  data.blocks = block_names(estimates);
  data.shares = block_shares(estimates, data.blocks, data.last_survey);
  catches.check_gaps(data.year, record);
  const double fastest = growth_per_productivity * options.productivity_max;
  check_bearable(data.surveys, catches, data.year, fastest, bias_slack, record);
  check_jumps(data.surveys, catches, fastest, record);
  check_last_zeros(estimates, data, record);
  data.evidence = gather_evidence(estimates, catches, data, record);
  record.settle("year", std::int64_t{data.year});
  return data;
}

}  // namespace iruka::internal::cla
