#include "models/distance/segments/doubts.hpp"

#include <numeric>

#include "formats/text/clock.hpp"
#include "numerics/geography/earth.hpp"
#include "numerics/geography/region.hpp"
#include "numerics/special/quantile.hpp"
#include "stage/tables/codes.hpp"
#include "stage/tables/position_columns.hpp"
#include "stage/tables/roles.hpp"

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
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  warn(record, "odd-leg",
       "{} on effort too fast or too long: from {} {} of {}. The first covers {} km in {} minutes. They were "
       "kept, and make {} of the effort. Look for a mistyped position or time, or for effort left on.",
       count_of(std::ssize(odd), "leg is", "legs are"), rows.size() == 1 ? "row" : "rows",
       list_in_words(rows), log.name, rounded(track.length_of(odd[0]) / 1000, 3),
       as_set(std::round(duration_of(log, odd[0]) / 60)), percent(metres / track.along.back()));
}

// For each run of three legs or more that first reaches `span` metres, how much longer it is than a straight
// line.
std::vector<double> detours(const Log& log, const Track& track, double span) {
  std::vector<double> metres;
  for (Index from = 0, to = 1; to <= log.legs(); ++to) {
    const double length = track.along[to] - track.along[from];
    const bool off = !log.watch.on[to - 1];
    if (!off && length < span) continue;
    if (!off && to - from > 2)
      metres.push_back(length - geodesic_length(log.positions[from], log.positions[to]));
    from = to;
  }
  return metres;
}

// Fixes that are close together add their errors to the length, as a ship at rest adds its drift. Rounding
// does the same over kilometres, where a true turn must not count: hence the median.
void check_jitter(const Log& log, const Track& track, Record record) {
  constexpr double long_span = 5000;
  const std::vector<double> near = detours(log, track, 200);
  std::vector<double> far = detours(log, track, long_span);
  const double share = std::max(std::accumulate(near.begin(), near.end(), 0.0) / track.along.back(),
                                far.size() < 5 ? 0 : quantile(far, 0.5) / long_span);
  if (share > 0.03)
    warn(record, "jitter",
         "About {} of the effort in {} is fine zigzag, as comes from a receiver's error, from rounded "
         "positions or from lying still. It counts, so abundance will be too low. Keep fewer fixes, and go "
         "off effort when stopped.",
         percent(share), log.name);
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

// Of its area, in parts that hold no segment.
double unsearched_share(const Log& log, const Track& track, const StratumShape& stratum) {
  if (stratum.parts.size() < 2) return 0;
  std::vector<std::vector<Polygon>> parts;
  for (const Polygon& part : stratum.parts) parts.push_back({part});
  const Borders borders(std::move(parts));
  std::vector<bool> searched(stratum.parts.size() + 1);
  for (std::size_t i = 0; i < track.segments.size(); i += 1 + track.segments.size() / 2000)
    searched[1 + borders.region_at(middle_of(log, track, track.segments[i]))] = true;
  double area = 0;
  for (std::size_t part = 0; part < stratum.parts.size(); ++part)
    area += searched[part + 1] ? 0 : area_on_earth(stratum.parts[part]);
  return area / stratum.area;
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
  if (effort[0] > 0.1 * track.along.back())
    warn(record, "effort-outside",
         "{} of the effort is outside the strata, and is left out with its sightings. Check the map. If a "
         "line runs along a border, move the border out a little.",
         percent(effort[0] / track.along.back()));
  double area = 0;
  for (const StratumShape& stratum : strata) area += stratum.area;
  Names empty;
  for (std::size_t s = 0; s < strata.size(); ++s) {
    // The ends of other strata's lines may reach into it.
    if (effort[s + 1] / strata[s].area < 0.02 * track.along.back() / area) {
      empty.push_back(strata[s].name);
    } else if (const double share = unsearched_share(log, track, strata[s]); share > 0.2) {
      warn(record, "no-effort",
           "Parts that make {} of {} have no effort, but abundance will give them the density of the rest. "
           "Remove them, or make them a stratum.",
           percent(share), in_quotes(strata[s].name));
    }
  }
  if (!empty.empty())
    warn(record, "no-effort",
         "There is no effort, or next to none, in {}. The totals of abundance and bayes will not count those "
         "waters soundly, and a surface can only guess at them.",
         list_in_words(empty));
}

}  // namespace

void check_conditions(const Log& log, const std::string& table, bool has_strata, Record record) {
  for (const Covariate& condition : log.watch.conditions) {
    warn_of_codes(condition, table, record);
    if (!has_strata && hints_at(condition.name, "Region.Label"))
      warn(record, "unused-column",
           "The column {} of {} is only a condition, and all effort is in one stratum. Strata come from "
           "polygons: give --strata.",
           in_quotes(condition.name), table);
  }
}

void check_track(const Log& log, const Track& track, const Strata& strata, Record record) {
  if (track.stretches.empty())
    refuse("{} has no leg on effort that goes anywhere. Check its effort and its positions.", log.name);
  check_legs(log, track, record);
  check_jitter(log, track, record);
  check_seasons(log, track, record);
  if (!strata.empty()) check_strata(log, track, strata, record);
}

}  // namespace iruka::internal::segments
