#include "models/population/outlook/outlook.hpp"

#include <set>

#include "models/population/outlook/red_list.hpp"
#include "numerics/parallel/parallel.hpp"
#include "numerics/special/quantile.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/options/stage.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal {
namespace {

constexpr Index most_kept_sizes = 2'100'000;

std::int16_t first_year_below(const Vector& sizes, double threshold) {
  const auto found = std::find_if(sizes.begin(), sizes.end(), [&](double size) { return size < threshold; });
  return static_cast<std::int16_t>(found == sizes.end() ? Outlook::never : found - sizes.begin());
}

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

}  // namespace

Outlook::Outlook(const OutlookOptions& options, Index trials, const Species& species, Result& result)
    : generation_time_(species.generation_time),
      mature_share_(species.mature_share),
      years_(options.years),
      horizon_(options.horizon.value_or(generation_time_ ? three_generations(*generation_time_) : years_)),
      length_(std::max({years_, horizon_, 100})),
      starts_(trials),
      reductions_(trials),
      declines_(categories.size(), reductions_),
      extinct_(trials),
      trajectories_(std::max(years_, horizon_) + 1, std::min(trials, most_kept_sizes / (length_ + 1))) {
  const std::set<double> distinct(options.threshold.begin(), options.threshold.end());
  thresholds_ = {distinct.begin(), distinct.end()};
  first_below_.assign(thresholds_.size(), extinct_);
  if (generation_time_ && std::abs(horizon_ - three_generations(*generation_time_)) > 1) {
    note(result, "Criterion A4 is read over the {} years given; three generations are {}.", horizon_,
         three_generations(*generation_time_));
  }
  if (!generation_time_ && options.horizon) generation_time_ = horizon_ / 3.0;
  if (generation_time_)
    Record(result).settle("horizon", std::int64_t{horizon_});
  else
    warn(result, "no-generation-time",
         "Only criterion D of the Red List can be read without a generation time. Give --generation-time, or "
         "three "
         "generations as --horizon.");
}

void Outlook::record(Index trial, const Vector& sizes, std::optional<int> one_sex) {
  const auto reduction = [&](int years) { return sizes[0] > 0 ? 1 - sizes[years] / sizes[0] : 1; };
  starts_[trial] = sizes[0];
  reductions_[trial] = reduction(horizon_);
  for (std::size_t i = 0; i < categories.size() && generation_time_; ++i)
    declines_[i][trial] = reduction(categories[i].decline_span.years(*generation_time_));
  for (std::size_t i = 0; i < thresholds_.size(); ++i)
    first_below_[i][trial] = first_year_below(sizes, thresholds_[i]);
  extinct_[trial] =
      one_sex ? static_cast<std::int16_t>(*one_sex) : first_year_below(sizes, extinction_threshold);
  if (trial < trajectories_.cols()) trajectories_.col(trial) = sizes.head(trajectories_.rows());
}

void Outlook::add_rows(Result& result, const RunOptions& options, bool has_sexes) const {
  Estimate reduction;
  std::vector<Estimate> times(thresholds_.size());
  parallel_for(std::ssize(times) + 1, options, "", [&](Index i) {
    if (i == std::ssize(times))
      reduction = draws_row({"reduction", {{"years", std::to_string(horizon_)}}}, reductions_);
    else
      times[i] =
          time_row({"time_to_extinction", {{"threshold", exact(thresholds_[i])}}}, first_below_[i], length_);
  });
  reduction.cv.reset();
  add(result, reduction);
  const std::set<int> spans{horizon_, 100, years_};
  for (std::size_t i = 0; i < thresholds_.size(); ++i) {
    const Labels threshold{{"threshold", exact(thresholds_[i])}};
    for (const int years : spans)
      add(result, chance_within({"p_extinct", threshold + Labels{{"years", std::to_string(years)}}},
                                first_below_[i], years));
    const Estimate& time = times[i];
    if (time.lower) add(result, time);
    if (!time.estimate)
      note(result,
           "Most trials keep {} animals or more for all {} years, so there is no median time to fall below "
           "that.",
           rounded(thresholds_[i]), length_);
  }
  for (const int years : has_sexes ? spans : std::set<int>())
    add(result, chance_within({"p_one_sex", {{"years", std::to_string(years)}}}, extinct_, years));

  std::vector<Estimate> sizes(trajectories_.rows());
  parallel_runs(trajectories_.rows(), 8, options, "", [&](Index from, Index to) {
    const Matrix by_trial = trajectories_.middleRows(from, to - from).transpose();
    for (Index year = from; year < to; ++year)
      sizes[year] =
          draws_row({"abundance", {{"year", std::to_string(year)}}}, to_list(by_trial.col(year - from)));
  });
  for (Estimate& row : sizes) add(result, std::move(row));
}

void Outlook::add_red_list(Result& result) const {
  if (!generation_time_) {
    add_mature_animals(result, median_of(starts_), mature_share_);
    return;
  }
  const double reduction = value_of(result, "reduction");
  const char* by_reduction =
      highest_category([&](const Category& one) { return reduction >= one.reduction; });
  add(result, point({"red_list", {{"criterion", "A4"}, {"category", by_reduction}}}, reduction));
  // The lowest category of C1 has the span that criterion A should have.
  const double proper = median_of(declines_[0]);
  const char* by_proper = highest_category([&](const Category& one) { return proper >= one.reduction; });
  if (std::string_view(by_proper) != by_reduction) {
    warn(result, "other-horizon",
         "Criterion A4 is read over the {} years of --horizon. Over three generations, which are {} years, "
         "its category is {}.",
         horizon_, three_generations(*generation_time_), by_proper);
  }
  Estimate deciding = chance_within({"red_list", {{"criterion", "E"}, {"category", "none"}}}, extinct_, 100);
  for (const Category& category : categories) {
    const Estimate chance = chance_within({"red_list", {{"criterion", "E"}, {"category", category.name}}},
                                          extinct_, category.extinction_span.years(*generation_time_));
    if (chance.estimate >= category.extinction) deciding = chance;
  }
  add(result, deciding);
  add_small_and_declining(result, add_mature_animals(result, median_of(starts_), mature_share_));
  add_reduction_bands(result);
  add_red_list_notes(result);
}

// The row has the median decline over the span of the category that is met, or else over the longest.
void Outlook::add_small_and_declining(Result& result, double mature) const {
  const auto row = [](const char* category, double decline) {
    return point({"red_list", {{"criterion", "C1"}, {"category", category}}}, decline);
  };
  Estimate deciding = row("none", median_of(declines_[0]));
  for (std::size_t i = 0; i < categories.size(); ++i) {
    const double decline = median_of(declines_[i]);
    if (mature < categories[i].small && decline >= categories[i].decline)
      deciding = row(categories[i].name, decline);
  }
  add(result, deciding);
}

void Outlook::add_reduction_bands(Result& result) const {
  // Each category's trials are those that reach it, less those that reach the next.
  const auto trials = static_cast<double>(reductions_.size());
  double left = trials;
  for (std::size_t next = 0; next <= categories.size(); ++next) {
    const double beyond = next == categories.size() ? 0 : trials_reaching(categories[next], reductions_);
    const std::string name = next == 0 ? "none" : categories[next - 1].name;
    add(result, share_row({"p_category", {{"criterion", "A4"}, {"category", name}}}, left - beyond, trials));
    left = beyond;
  }
}

void Outlook::report(Result& result, const RunOptions& options, bool has_sexes) const {
  add_rows(result, options, has_sexes);
  add_red_list(result);
  present(result, has_sexes);
}

}  // namespace iruka::internal
