#include "models/distance/segments/doubts.hpp"

#include "formats/text/clock.hpp"
#include "numerics/geography/earth.hpp"
#include "numerics/geography/plane.hpp"
#include "numerics/special/quantile.hpp"
#include "stage/tables/position_columns.hpp"

namespace iruka::internal::segments {
namespace {

double duration_of(const Log& log, Index leg) { return log.times.seconds[leg + 1] - log.times.seconds[leg]; }

// Of the legs on effort that take time and go somewhere.
template <class Measure>
double median_of_legs(const Log& log, const Track& track, const Measure& measure) {
  std::vector<double> values;
  for (Index leg = 0; leg < log.legs(); ++leg) {
    if (track.length_of(leg) > 0 && duration_of(log, leg) > 0) values.push_back(measure(leg));
  }
  return values.empty() ? HUGE_VAL : quantile(values, 0.5);
}

void check_legs(const Log& log, const Track& track, Record record) {
  const double speed =
      median_of_legs(log, track, [&](Index leg) { return track.length_of(leg) / duration_of(log, leg); });
  const double interval = median_of_legs(log, track, [&](Index leg) { return duration_of(log, leg); });
  const double longest = log.from_receiver ? std::clamp(20 * interval, 900.0, 3 * 3600.0) : 3 * 3600;
  std::vector<Index> odd;
  double metres = 0;
  for (Index leg = 0; leg < log.legs(); ++leg) {
    const double length = track.length_of(leg);
    if (!log.watch.on[leg] ||
        !(duration_of(log, leg) > longest || (length > 1000 && length > 3 * speed * duration_of(log, leg))))
      continue;
    odd.push_back(leg);
    metres += length;
  }
  if (odd.empty()) return;
  Names rows;
  for (const Index leg : odd) rows.push_back(std::to_string(log.row_numbers[leg]));
  warn(record, "odd-leg",
       "{} on effort too fast or too long: from {} {} of {}. The first covers {} km in {} minutes. They were "
       "kept, and make {} of the effort. Look for a mistyped position or time, or for effort left on.",
       count_of(std::ssize(odd), "leg is", "legs are"), odd.size() == 1 ? "row" : "rows", list_in_words(rows),
       log.name, rounded(track.length_of(odd[0]) / 1000, 3),
       as_set(std::round(duration_of(log, odd[0]) / 60)), percent(metres / track.along.back()));
}

// Fixes that are close together add their errors to the length, as a ship at rest adds its drift.
void check_jitter(const Log& log, const Track& track, Record record) {
  constexpr double span = 200;
  double excess = 0;
  for (Index from = 0, to = 1; to <= log.legs(); ++to) {
    const double length = track.along[to] - track.along[from];
    const bool off = !log.watch.on[to - 1];
    if (!off && length < span) continue;
    if (!off && to - from > 2) excess += length - geodesic_length(log.positions[from], log.positions[to]);
    from = to;
  }
  if (excess > 0.02 * track.along.back())
    warn(record, "jitter",
         "{} of the effort in {} is zigzag within {} m, as comes from a receiver's error or from lying "
         "still. It counts, so abundance will be too low. Keep a fix every minute or so, and go off effort "
         "when stopped.",
         percent(excess / track.along.back()), log.name, span);
}

// Later stages take each value of `year` for one survey.
void check_seasons(const Log& log, const Track& track, Record record) {
  const Covariate* year = log.condition("year");
  for (std::size_t s = 1; s < track.stretches.size(); ++s) {
    const Index leg = track.stretches[s].first_leg;
    const Index before = track.stretches[s - 1].first_leg;
    const double days = (log.times.seconds[leg] - log.times.seconds[before]) / seconds_in_day;
    const bool new_year = year != nullptr && year->values[leg] != year->values[before];
    if (days > 120 && !new_year)
      return warn(record, "several-surveys",
                  "{}, row {} follows {} days without effort, but all will be taken as one survey. To keep "
                  "the surveys apart, give each its own value in a column 'year'.",
                  log.name, log.row_numbers[leg], std::lround(days));
    if (days < 30 && new_year)
      return warn(record, "split-years",
                  "{}, row {}: 'year' changes during a cruise, and later stages take each year as a survey "
                  "of its own. Give the whole season one year.",
                  log.name, log.row_numbers[leg]);
  }
}

void check_strata(const Log& log, const Track& track, const Strata& strata, Record record) {
  std::vector<double> effort(strata.size() + 1);
  for (const Stretch& stretch : track.stretches) effort[stretch.stratum + 1] += stretch.to - stretch.from;
  if (track.segments.empty())
    refuse(
        "No effort of {} is in the strata: it starts at {}, and they lie about {}. Check the signs, and "
        "whether latitude and longitude are swapped in either file.",
        log.name, position_text(log.positions[track.stretches[0].first_leg]),
        position_text(mass_of({strata[0].parts[0]}).centre));
  if (effort[0] > 0.25 * track.along.back())
    warn(record, "effort-outside",
         "{} of the effort is outside the strata, and is left out with its sightings. Check the map.",
         percent(effort[0] / track.along.back()));
  Names empty;
  for (std::size_t s = 0; s < strata.size(); ++s) {
    if (effort[s + 1] == 0) empty.push_back(strata[s].name);
  }
  if (!empty.empty())
    warn(record, "no-effort",
         "There is no effort in {}. The totals of abundance and bayes will leave those waters out, and a "
         "surface can only extrapolate to them.",
         list_in_words(empty));
}

}  // namespace

void check_track(const Log& log, const Track& track, const Strata& strata, Record record) {
  if (track.stretches.empty())
    refuse("{} has no leg on effort that goes anywhere. Check its effort and its positions.", log.name);
  check_legs(log, track, record);
  check_jitter(log, track, record);
  check_seasons(log, track, record);
  if (!strata.empty()) check_strata(log, track, strata, record);
}

}  // namespace iruka::internal::segments
