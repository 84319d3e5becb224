#include "simulate/scores.hpp"

#include <map>

#include "numerics/linear/matrix.hpp"
#include "numerics/special/quantile.hpp"
#include "numerics/special/special.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/rows/figures.hpp"
#include "stage/rows/listing.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::simulate {
namespace {

// A decline counts as found when the fit gives it this probability.
constexpr double sure_of_decline = 0.95;
constexpr Index rank_bins = 10;

// A model that does not vary over a label gives one row for all its values.
const Estimate* matching_row(const Result& fit, std::string_view quantity, Labels labels) {
  while (rows_of(fit, quantity, labels).empty() && !labels.empty()) labels.pop_back();
  // The true survival is that of the animals that stay.
  const Estimate* later = fit.find(quantity, labels + Labels{{"tsm", "later"}});
  return later != nullptr && label_of(later->labels, "model").empty() ? later : fit.find(quantity, labels);
}

std::string name_of(const Key& key) {
  Names words{key.quantity};
  for (const auto& label : key.labels) {
    if (label.second != "Total") words.push_back(label.second);
  }
  return join(words, " ");
}

// The figures that the outcomes have.
std::vector<double> gather(const std::vector<Outcome>& outcomes,
                           const std::function<double(const Outcome&)>& figure) {
  std::vector<double> values;
  for (const Outcome& outcome : outcomes) {
    if (const double value = outcome.scores.empty() ? NAN : figure(outcome); !std::isnan(value))
      values.push_back(value);
  }
  return values;
}

void add_share(Result& result, Key key, const std::vector<double>& flags) {
  if (!flags.empty())
    add(result, share_row(std::move(key), to_vector(flags).sum(), static_cast<double>(flags.size())));
}

Estimate mean_row(Key key, const Eigen::ArrayXd& values) {
  const auto count = static_cast<double>(values.size());
  Estimate row = point(std::move(key), values.mean());
  row.mcse = std::sqrt((values - values.mean()).square().sum() / (count * (count - 1)));
  return row;
}

// Its Monte Carlo error is half the spread of the order statistics one SE to each side.
Estimate median_row(Key key, std::vector<double> values) {
  const double reach = std::min(0.5, 0.5 / std::sqrt(static_cast<double>(values.size())));
  Estimate row = point(std::move(key), quantile(values, 0.5));
  row.mcse = (quantile(values, 0.5 + reach) - quantile(values, 0.5 - reach)) / 2;
  return row;
}

void add_errors(Result& result, const Labels& labels, const std::vector<double>& errors) {
  const Eigen::ArrayXd values = to_vector(errors);
  add(result, mean_row({"bias", labels}, values));
  add(result, median_row({"median_bias", labels}, errors));
  Estimate squared = mean_row({"rmse", labels}, values.square());
  squared.estimate = std::sqrt(squared.estimate.value_or(0));
  squared.mcse = squared.mcse.value_or(0) / (2 * *squared.estimate);
  add(result, squared);
}

// Simulation-based calibration (Talts et al. 2018): the truth's rank among the draws is uniform.
Panel add_ranks(Result& result, const Labels& labels, const std::vector<double>& ranks) {
  const Layer bars = histogram(ranks, evenly_spaced(0, 1, rank_bins + 1),
                               1 / static_cast<double>(ranks.size()), "Replicates", 0);
  Estimate row = point({"rank_uniformity", labels}, (to_vector(bars.y).array() - 1).square().sum() *
                                                        static_cast<double>(ranks.size()) / rank_bins);
  row.df = rank_bins - 1;
  row.p_value = chi_square_tail(row.estimate.value_or(0), rank_bins - 1);
  add(result, row);
  return {.title = label_of(labels, "of"),
          .x = {.title = "Share of draws below the truth"},
          .y = {.title = "Density", .from = 0},
          .layers = {bars, horizontal_rule(1, "Uniform")}};
}

void add_failures(Result& result, const std::string& fit, const std::vector<Outcome>& outcomes) {
  const auto failed = [](const Outcome& outcome) { return outcome.scores.empty(); };
  const auto failures = std::count_if(outcomes.begin(), outcomes.end(), failed);
  const auto count = static_cast<double>(outcomes.size());
  add(result, share_row({"failures", {{"fit", fit}}}, static_cast<double>(failures), count));
  if (failures > 0) {
    const std::string& first = std::find_if(outcomes.begin(), outcomes.end(), failed)->failure;
    if (failures == std::ssize(outcomes))
      fail("The fit {} failed on every replicate. The first message was: {}", in_quotes(fit), first);
    warn(result, "failed-replicates",
         "The fit {} failed on {} of {} replicates, which its other figures leave out. The first message "
         "was: {}",
         in_quotes(fit), failures, outcomes.size(), first);
  }
  std::map<std::string, double> warned;
  for (const Outcome& outcome : outcomes) {
    for (const std::string& code : outcome.warnings) ++warned[code];
  }
  for (const auto& [code, times] : warned)
    add(result,
        share_row({"warned", {{"fit", fit}, {"code", code}}}, times, count - static_cast<double>(failures)));
}

Panel coverage_panel(const Result& result) {
  std::vector<Estimate> rows;
  for (const Estimate* row : rows_of(result, "coverage"))
    rows.push_back(normal_row(*row, row->estimate.value_or(0), row->mcse.value_or(0)));
  Panel panel = interval_panel(pointers_to(rows), "Share of intervals that hold the truth");
  panel.y.from.reset();
  panel.y.to = 1;
  panel.layers.push_back(horizontal_rule(0.95, "95%"));
  return panel;
}

}  // namespace

Outcome::Outcome(const Result& fit, const std::vector<Estimate>& truth) : scores(truth.size()) {
  for (std::size_t i = 0; i < truth.size(); ++i) {
    const double value = truth[i].estimate.value_or(0);
    const Estimate* row = matching_row(fit, truth[i].quantity, truth[i].labels);
    if (row == nullptr || !row->estimate) continue;
    // An estimate without an interval has not held the truth.
    scores[i] = {*row->estimate / value - 1,
                 row->lower.value_or(HUGE_VAL) <= truth[i].upper.value_or(value) &&
                         truth[i].lower.value_or(value) <= row->upper.value_or(HUGE_VAL)
                     ? 1.0
                     : 0.0,
                 (row->upper.value_or(NAN) - row->lower.value_or(NAN)) / value};
    if (const Draws* draws = find_draws(fit, *row))
      scores[i].rank = (to_vector(draws->values).array() < value).cast<double>().mean();
    const Estimate* n_min = row->quantity == "abundance" ? matching_row(fit, "n_min", row->labels) : nullptr;
    if (n_min != nullptr) n_min_below = n_min->estimate < value ? 1 : 0;
  }
  if (const Estimate* decline = fit.find("p_decline"))
    decline_found = decline->estimate >= sure_of_decline ? 1 : 0;
  for (const Warning& warning : fit.warnings) warnings.push_back(warning.code);
  warnings = sorted_distinct(warnings);
}

void add_scores(Result& result, const std::string& fit, const std::vector<Outcome>& outcomes,
                const std::vector<Estimate>& truth, bool with_ranks) {
  add_failures(result, fit, outcomes);
  Figure ranks{"ranks-" + fit, "Calibration of " + fit,
               "Where the design draws the truth from the fit's own prior, the bars should be level."};
  for (std::size_t i = 0; i < truth.size(); ++i) {
    const Labels labels{{"fit", fit}, {"of", name_of(truth[i])}};
    const auto figures = [&](double Outcome::Score::*field) {
      return gather(outcomes, [&](const Outcome& outcome) { return outcome.scores[i].*field; });
    };
    if (const std::vector<double> errors = figures(&Outcome::Score::error); !errors.empty())
      add_errors(result, labels, errors);
    add_share(result, {"coverage", labels}, figures(&Outcome::Score::covered));
    if (const std::vector<double> widths = figures(&Outcome::Score::width); !widths.empty())
      add(result, median_row({"interval_width", labels}, widths));
    if (const std::vector<double> shares = figures(&Outcome::Score::rank); with_ranks && !shares.empty())
      ranks.panels.push_back(add_ranks(result, labels, shares));
  }
  add_share(result, {"n_min_below", {{"fit", fit}}}, gather(outcomes, &Outcome::n_min_below));
  add_share(result, {"power", {{"fit", fit}}}, gather(outcomes, &Outcome::decline_found));
  if (!ranks.panels.empty()) result.page.figures.push_back(std::move(ranks));
}

void present_scores(Result& result, Index replicates) {
  Page& page = result.page;
  const std::vector<const Estimate*> coverages = rows_of(result, "coverage");
  if (coverages.empty())
    fail("No fit estimated any of the design's true values. Check the options of [fit].");
  const Estimate& first = *coverages[0];
  const Labels first_fit{first.labels[0]};
  page.title = "Simulation";
  page.headline = fmt::format("Over {} simulated data sets, the 95% interval from {} held the true {} in {}.",
                              rounded(static_cast<double>(replicates)), first.labels[0].second,
                              first.labels[1].second, percent(first.estimate.value_or(0)));
  if (const Estimate* power = result.find("power", first_fit))
    page.headline +=
        fmt::format(" It was 95% sure of a decline in {}.", percent(power->estimate.value_or(0)));
  add_highlight(result, "Chance of finding a decline", "power", first_fit);
  add_highlight(result, "Coverage", "coverage", first.labels);
  add_highlight(result, "Relative bias", "bias", first.labels);
  add_listing(result, "Recovery of the truth",
              {{"Coverage", "coverage"}, {"Relative bias", "bias"}, {"Relative RMSE", "rmse"}},
              Shown::in_summary);
  add_listing(result, "Shares of the replicates",
              {{"Failed", "failures"},
               {"Minimum abundance below the truth", "n_min_below"},
               {"Decline found", "power"}},
              Shown::in_summary);
  add_listing(result, "Uniformity of the ranks (chi-square)", {{"", "rank_uniformity"}}, Shown::in_summary);
  add_listing(result, "Medians",
              {{"Relative error", "median_bias"}, {"Relative width of the interval", "interval_width"}},
              Shown::in_report);
  add_listing(result, "Share of fits with each warning", {{"", "warned"}}, Shown::in_report);
  page.figures.insert(page.figures.begin(), {"coverage",
                                             "Coverage of the 95% intervals",
                                             "Whiskers show the Monte Carlo error, as 95% intervals.",
                                             {coverage_panel(result)}});
  page.methods = fmt::format(
      "We simulated {} data sets from the design and applied each fit to them all. Errors are relative to "
      "the truth. Failed fits are counted and left out of the other figures.",
      rounded(static_cast<double>(replicates)));
}

}  // namespace iruka::internal::simulate
