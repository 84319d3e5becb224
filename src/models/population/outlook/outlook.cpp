#include "models/population/outlook/outlook.hpp"

#include <set>

#include "numerics/parallel/parallel.hpp"
#include "numerics/special/quantile.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal {
namespace {

Estimate chance_within(Key key, const std::vector<std::int16_t>& first_years, int years) {
  return share_row(std::move(key),
                   static_cast<double>(std::count_if(first_years.begin(), first_years.end(),
                                                     [&](int year) { return year <= years; })),
                   static_cast<double>(first_years.size()));
}

double median_of(std::vector<double> values) { return quantile(values, 0.5); }

double trials_reaching(const Category& category, const std::vector<double>& reductions) {
  return static_cast<double>(std::count_if(reductions.begin(), reductions.end(),
                                           [&](double one) { return one >= category.reduction; }));
}

// A percentile that falls among the trials that outlast the projection is left out.
Estimate time_row(Key key, const std::vector<std::int16_t>& first_years, int length) {
  std::vector<double> times;
  times.reserve(first_years.size());
  for (const int year : first_years) times.push_back(year > length ? 1e15 : year);
  Estimate row = draws_row(std::move(key), std::move(times), "years");
  if (row.mean > length) row.mean = row.se = row.cv = std::nullopt;
  for (std::optional<double>* figure : {&row.estimate, &row.lower, &row.upper}) {
    if (*figure > length) figure->reset();
  }
  return row;
}

Fall chances_of(const Key& event, const Trials::FirstYears& first_years, const OutlookPlan& plan) {
  Fall fall;
  for (const int years : std::set{plan.horizon, 100, plan.years}) {
    fall.chances.push_back(chance_within(
        {event.quantity, event.labels + Labels{{"years", std::to_string(years)}}}, first_years, years));
    if (years == plan.years) fall.by_the_end = fall.chances.back();
  }
  return fall;
}

std::vector<Estimate> yearly_sizes(const Matrix& trajectories, const RunOptions& options) {
  std::vector<Estimate> sizes(trajectories.rows());
  parallel_runs(trajectories.rows(), 8, options, "", [&](Index from, Index to) {
    const Matrix by_trial = trajectories.middleRows(from, to - from).transpose();
    for (Index year = from; year < to; ++year)
      sizes[year] =
          draws_row({"abundance", {{"year", std::to_string(year)}}}, to_list(by_trial.col(year - from)));
  });
  return sizes;
}

const char* criterion_a(double reduction) {
  return highest_category([&](const Category& one) { return reduction >= one.reduction; });
}

// Its figure is the median decline over the span of the category that is met, or else over the longest.
Verdict criterion_c1(const Trials& trials, double mature) {
  Verdict verdict{"C1", "none", point({}, median_of(trials.declines[0]))};
  for (std::size_t i = 0; i < categories.size(); ++i) {
    const double decline = median_of(trials.declines[i]);
    if (mature < categories[i].small && decline >= categories[i].decline)
      verdict = {"C1", categories[i].name, point({}, decline)};
  }
  return verdict;
}

Verdict criterion_e(const Trials& trials, double generation_time) {
  Verdict verdict{"E", "none", chance_within({}, trials.extinct, 100)};
  for (const Category& category : categories) {
    const Estimate chance =
        chance_within({}, trials.extinct, category.extinction_span.years(generation_time));
    if (chance.estimate >= category.extinction) verdict = {"E", category.name, chance};
  }
  return verdict;
}

// Each category's trials are those that reach it, less those that reach the next.
std::vector<Estimate> reduction_bands(const std::vector<double>& reductions) {
  std::vector<Estimate> bands;
  const auto trials = static_cast<double>(reductions.size());
  double left = trials;
  for (std::size_t next = 0; next <= categories.size(); ++next) {
    const double beyond = next == categories.size() ? 0 : trials_reaching(categories[next], reductions);
    const char* name = next == 0 ? "none" : categories[next - 1].name;
    bands.push_back(share_row({"p_category", category_labels("A4", name)}, left - beyond, trials));
    left = beyond;
  }
  return bands;
}

void read_red_list(Outlook& outlook, double generation_time) {
  const Trials& trials = outlook.trials;
  const double reduction = estimate_of(outlook.reduction);
  outlook.a4 = {"A4", criterion_a(reduction), point({}, reduction)};
  // The lowest category of C1 has the span that criterion A should have.
  outlook.a4_over_three_generations = criterion_a(median_of(trials.declines[0]));
  outlook.c1 = criterion_c1(trials, outlook.mature.count);
  outlook.e = criterion_e(trials, generation_time);
  outlook.reduction_bands = reduction_bands(trials.reductions);
}

}  // namespace

Outlook summarise(Trials recorded, const RunOptions& options) {
  Outlook outlook{std::move(recorded)};
  const Trials& trials = outlook.trials;
  const OutlookPlan& plan = trials.plan;
  outlook.falls.resize(plan.thresholds.size());
  parallel_for(std::ssize(outlook.falls) + 1, options, "", [&](Index i) {
    if (i == std::ssize(outlook.falls)) {
      outlook.reduction =
          draws_row({"reduction", {{"years", std::to_string(plan.horizon)}}}, trials.reductions);
      return;
    }
    const Labels threshold{{"threshold", exact(plan.thresholds[i])}};
    outlook.falls[i] = chances_of({"p_extinct", threshold}, trials.first_below[i], plan);
    outlook.falls[i].time = time_row({"time_to_extinction", threshold}, trials.first_below[i], plan.length);
  });
  outlook.reduction.cv.reset();
  if (trials.has_sexes) outlook.one_sex = chances_of({"p_one_sex"}, trials.extinct, plan);
  outlook.sizes = yearly_sizes(trials.trajectories, options);
  outlook.mature = {median_of(trials.starts), plan.life.mature_share};
  if (plan.life.generation_time) read_red_list(outlook, *plan.life.generation_time);
  return outlook;
}

}  // namespace iruka::internal
