#include "models/management/depletion/data.hpp"

#include "iruka/stages.hpp"
#include "models/management/history/agreement.hpp"

namespace iruka::internal::depletion {
namespace {

constexpr std::size_t most_factors = 20;

std::vector<Series> read_series(const BlockEstimates& estimates, const DepletionOptions& options,
                                Record record) {
  std::map<std::string, BlockEstimates> of_series;
  for (const BlockEstimate& one : estimates) of_series[one.series].push_back(one);
  if (!of_series.contains(""))
    give_up(
        "There are only indices, which say nothing of how large the stock is. Add an estimate whose kind is "
        "abundance.");
  std::vector<Series> all;
  for (const auto& [name, own] : of_series) {
    if (name.empty()) check_blocks(own, record);
    const Surveys surveys =
        name.empty() ? add_blocks(own, options, of_series.size() == 1, record) : index_surveys(own);
    for (const BlockEstimate& one : own) {
      if (!contains(surveys.years, year_of(one)))
        give_up(
            "{}: an estimate of 0 has no logarithm. Leave it out with --where; iruka cla and iruka trend "
            "take zeros.",
            one.place);
      if (one.estimate == 0)
        warn(record, "no-sightings",
             "{}: the block {} counts as exactly 0, so the sum of {} may be too low, and seems more precise "
             "than it is. Compare the fit without that year: --where 'year!={}'.",
             one.place, in_quotes(one.block), one.year, one.year);
    }
    if (!name.empty() && surveys.size() == 1)
      warn(record, "no-information",
           "The index {} has only one year, so it shows no change and has no effect. Check its name.",
           in_quotes(name));
    all.push_back({name, surveys, surveys.whitening()});
  }
  return all;
}

void set_years(Data& data, const Catches& catches, const DepletionOptions& options) {
  data.first_year = data.future = data.last_survey = data.series[0].surveys.years.back();
  for (const Series& series : data.series) {
    data.first_year = std::min(data.first_year, series.surveys.years.front());
    data.future = std::max(data.future, series.surveys.years.back());
  }
  const int last_estimate = data.future;
  data.future = std::max(data.future, catches.last_year() + 1);
  data.prior_year = options.prior_year.value_or(data.last_survey);
  data.first_year = std::min(data.first_year, catches.first_catch().value_or(data.first_year));
  data.last_year = options.to.value_or(data.future);
  if (data.prior_year < data.first_year || data.prior_year > data.future)
    refuse("--prior-year is {}, but must be from {} to {}, which the data span.", data.prior_year,
           data.first_year, data.future);
  if (data.last_year < last_estimate || data.last_year > data.future + longest_history)
    refuse("--to is {}, but must be from {}, the year of the last estimate, to {}.", data.last_year,
           last_estimate, data.future + longest_history);
}

// The first is that of the periods which have none of their own.
std::vector<LossFactor> read_factors(const Catches& catches, const Names& texts, Record record) {
  Names periods;
  for (const CatchRow& row : catches.rows) periods.push_back(row.period);
  periods = sorted_distinct(std::move(periods));
  std::vector<LossFactor> factors(1);
  Names given;
  for (const std::string& text : texts) {
    const LossFactor factor = parse_loss_factor(text);
    if (contains(given, factor.period))
      refuse("--loss-factor {} is the second for its catches. Give one for each period.", text);
    if (!factor.period.empty() && !contains(periods, factor.period))
      refuse("--loss-factor: {}",
             periods == Names{""} ? catches.table + " has no column 'period'. Add it, or give MEAN,SD alone."
                                  : unknown_name("period", factor.period, periods));
    if (factor.mean < 1)
      warn(record, "doubtful-number",
           "--loss-factor {} makes the deaths fewer than the catch. For 30% more deaths, give a mean of 1.3.",
           text);
    given.push_back(factor.period);
    (factor.period.empty() ? factors[0] : factors.emplace_back()) = factor;
  }
  std::erase_if(periods,
                [&](const std::string& period) { return !period.empty() && contains(given, period); });
  if (!given.empty() && !contains(given, "") && !periods.empty())
    note(record, "The catches of {} have no --loss-factor, and are taken as they stand.",
         periods[0].empty() ? "rows without a period, and of any period not named," : list_in_words(periods));
  warn_unused(record, {{"loss-factor", contains(given, "") && periods.empty()}},
              "every period has a factor of its own");
  return factors;
}

void divide_catches(Data& data, const Catches& catches, const std::vector<LossFactor>& factors) {
  const std::vector<double> none(data.future - data.first_year);
  for (const LossFactor& factor : factors) data.sources.push_back({factor, none, none});
  for (const CatchRow& row : catches.rows) {
    if (row.most == 0) continue;
    const auto own = std::find_if(data.sources.begin(), data.sources.end(),
                                  [&](const CatchSource& one) { return one.factor.period == row.period; });
    CatchSource& source = own == data.sources.end() ? data.sources[0] : *own;
    source.least[row.year - data.first_year] += row.least;
    source.extra[row.year - data.first_year] += row.most - row.least;
    data.has_ranges = data.has_ranges || row.most > row.least;
  }
}

}  // namespace

LossFactor parse_loss_factor(const std::string& text) {
  const auto [period, figures] = split_once(text, '=').value_or(std::pair{"", text});
  const Names numbers = split(figures, ',');
  const auto number = [&](std::size_t i) {
    return numbers.size() == 2 ? parse_number(numbers[i]).value_or(-1) : -1;
  };
  LossFactor factor{period, number(0), number(1)};
  if (factor.mean <= 0 || factor.mean > 100 || factor.sd < 0 || factor.sd > factor.mean / 2)
    refuse(
        "--loss-factor is {}. Give the multiplier's mean, and an SD of at most half that, with decimal "
        "points: as in 1.3,0.05 or early=1.7,0.1. In an assessment file or in R, put each in quotes.",
        in_quotes(text));
  return factor;
}

void check_priors(const DepletionOptions& options) {
  const std::vector<double>& sizes = options.abundance_range;
  if (options.r_range.size() != 2 || options.r_range[0] > options.r_range[1])
    refuse("--r-range needs two rates, the smaller first, as in 0,0.118.");
  if (!sizes.empty() && (sizes.size() != 2 || sizes[0] >= sizes[1]))
    refuse("--abundance-range needs two numbers, the smaller first and without separators, as in 500,40000.");
  if (options.r_range[1] * options.shape > 1)
    refuse(
        "With --shape {} and a rate of {}, the stock would overshoot its carrying capacity. Their product "
        "must be at most 1.",
        options.shape, options.r_range[1]);
  if (options.loss_factor.size() > most_factors)
    refuse("--loss-factor is given over {} times. Join some periods.", most_factors);
}

Data read_data(const BlockEstimates& estimates, const Catches& catches, const DepletionOptions& options,
               Record record) {
  Data data{.shape = options.shape,
            .future_catch = options.future_catch,
            .r_range = options.r_range,
            .abundance_range = options.abundance_range,
            .marked_only = any_marked_only(estimates),
            .series = read_series(estimates, options, record)};
  const Surveys& abundances = data.series[0].surveys;
  if (data.abundance_range.empty())
    data.abundance_range = {0, std::ceil(10 * abundances.estimates[abundances.size() - 1])};
  set_years(data, catches, options);
  divide_catches(data, catches, read_factors(catches, options.loss_factor, record));
  catches.check_gaps(data.future, record);
  check_bearable(abundances, catches, data.future, data.r_range[1], 1, record);
  if (!catches.first_catch())
    warn(record, "no-catches",
         "{} has no catch, so the stock is taken to be at its carrying capacity, whatever the estimates "
         "show. Add the catches, or use iruka trend.",
         catches.table);
  warn_unused(record, {{"future-catch", options.future_catch > 0 && data.last_year <= data.future}},
              fmt::format("it starts in {}, so give a later --to", data.future));
  record.settle("prior-year", std::int64_t{data.prior_year});
  record.settle("abundance-range", data.abundance_range);
  record.settle("to", std::int64_t{data.last_year});
  return data;
}

}  // namespace iruka::internal::depletion
