#include "demography/outlook.hpp"

#include <set>

#include "core/stage.hpp"
#include "demography/red_list.hpp"
#include "inference/intervals.hpp"
#include "inference/parallel.hpp"

namespace iruka {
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

Outlook::Outlook(const OutlookOptions& options, Index trials, std::optional<double> generation_time,
                 Result& result)
    : generation_time_(generation_time),
      years_(options.years),
      horizon_(options.horizon.value_or(generation_time ? three_generations(*generation_time) : years_)),
      length_(std::max({years_, horizon_, 100})),
      reductions_(trials),
      extinct_(trials),
      trajectories_(std::max(years_, horizon_) + 1, std::min(trials, most_kept_sizes / (length_ + 1))) {
  const std::set<double> distinct(options.threshold.begin(), options.threshold.end());
  thresholds_ = {distinct.begin(), distinct.end()};
  first_below_.assign(thresholds_.size(), extinct_);
  if (!generation_time && options.horizon) generation_time_ = horizon_ / 3.0;
  if (!generation_time_)
    warn(result, "no-generation-time",
         "There is no Red List reading without a generation time. Give --generation-time, or three "
         "generations as --horizon.");
  if (generation_time && std::abs(horizon_ - three_generations(*generation_time)) > 1) {
    note(result, "Criterion A4 is read over the {} years given; three generations are {}.", horizon_,
         three_generations(*generation_time));
  }
  settle(result, "horizon", std::int64_t{horizon_});
}

void Outlook::record(Index trial, const Vector& sizes, std::optional<int> one_sex) {
  reductions_[trial] = sizes[0] > 0 ? 1 - sizes[horizon_] / sizes[0] : 1;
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
  if (!generation_time_) return;
  const double reduction = value_of(result, "reduction");
  add(result,
      point({"red_list", {{"criterion", "A4"}, {"category", reduction_category(reduction)}}}, reduction));
  Estimate deciding = chance_within({"red_list", {{"criterion", "E"}, {"category", "none"}}}, extinct_, 100);
  for (const Category& category : categories) {
    const Estimate chance = chance_within({"red_list", {{"criterion", "E"}, {"category", category.name}}},
                                          extinct_, category.years(*generation_time_));
    if (chance.estimate >= category.extinction) deciding = chance;
  }
  add(result, deciding);
  // Each category's trials are those that reach it, less those that reach the next.
  const auto trials = static_cast<double>(reductions_.size());
  double left = trials;
  for (std::size_t next = 0; next <= categories.size(); ++next) {
    const double beyond = next == categories.size() ? 0 : trials_reaching(categories[next], reductions_);
    const std::string name = next == 0 ? "none" : categories[next - 1].name;
    add(result, share_row({"p_category", {{"criterion", "A4"}, {"category", name}}}, left - beyond, trials));
    left = beyond;
  }
  note(result, "{}", red_list_note);
}

void Outlook::report(Result& result, const RunOptions& options, bool has_sexes) const {
  add_rows(result, options, has_sexes);
  add_red_list(result);
  present(result, has_sexes);
}

}  // namespace iruka
