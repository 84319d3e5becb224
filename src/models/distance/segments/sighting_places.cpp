#include "models/distance/segments/sighting_places.hpp"

#include "formats/text/clock.hpp"
#include "numerics/geography/earth.hpp"
#include "stage/tables/position_columns.hpp"

namespace iruka::internal::segments {
namespace {

// A stated position may be the animals', and not the ship's.
constexpr double far_metres = 12'000;

void report_far(const Frame& frame, const std::vector<Index>& rows, Index checked, std::string_view what,
                std::string_view advice, Record record) {
  if (rows.empty()) return;
  Names numbers;
  for (const Index row : rows) numbers.push_back(std::to_string(frame.table().row_number(row)));
  const std::string message =
      fmt::format("{}, {} {}: {}. {}", frame.name(), rows.size() == 1 ? "row" : "rows",
                  list_in_words(numbers), what, advice);
  if (2 * std::ssize(rows) > checked && rows.size() > 1) refuse("{}", message);
  warn(record, "far-sightings", "{}", message);
}

// Well within a gap of six hours or more in the log, as at night.
bool is_in_gap(const Log& log, double seconds) {
  const std::vector<double>& times = log.times.seconds;
  const auto next = std::lower_bound(times.begin(), times.end(), seconds);
  const double since = next == times.begin() ? HUGE_VAL : seconds - next[-1];
  const double until = next == times.end() ? HUGE_VAL : *next - seconds;
  return since + until > 6 * 3600 && std::min(since, until) > 1800;
}

// A clock that is hours or days out still puts most sightings on effort.
void check_clock(const Frame& frame, const Log& log, const Instants& times,
                 const std::vector<SightingPlace>& places, Record record) {
  const std::optional<Column> line = frame.peek("line");
  std::vector<Index> in_gaps;
  std::vector<Index> off_line;
  for (const Index row : frame.rows()) {
    const std::optional<Place>& place = places[row].on_effort;
    if (!place && is_in_gap(log, times.seconds[row])) in_gaps.push_back(row);
    const Covariate& lines = log.watch.line;
    if (place && line && line->text(row) != lines.text(lines.values[place->leg]) &&
        contains(lines.levels, line->text(row)))
      off_line.push_back(row);
  }
  for (const auto& [rows, what] :
       {std::pair{&in_gaps, "in long gaps of the log, as at night, and are left out"},
        {&off_line, "on other lines than their own rows name"}}) {
    if (rows->size() > 2 && 12 * rows->size() > places.size())
      warn(record, "time-zones",
           "By their times, {} fall {}; the first is in row {} of {}. Check that both files keep one clock, "
           "of 24 hours, and one date.",
           count_of(std::ssize(*rows), "sighting"), what, frame.table().row_number(rows->front()),
           frame.name());
  }
}

std::vector<SightingPlace> by_time(const Frame& frame, const Log& log, const Track& track, Clocks& clocks,
                                   Record record) {
  const Instants times = clocks.read(frame);
  const std::optional<PositionColumns> columns =
      has_positions(frame) ? std::optional(PositionColumns(frame)) : std::nullopt;
  std::vector<SightingPlace> places;
  std::vector<Index> far;
  std::vector<Index> untimely;
  Index compared = 0;
  for (const Index row : frame.rows()) {
    const double seconds = times.seconds[places.size()];
    SightingPlace& place = places.emplace_back(SightingPlace{place_at_time(log, track, seconds)});
    if (seconds < log.times.seconds.front() - 6 * 3600 || seconds > log.times.seconds.back() + 6 * 3600)
      untimely.push_back(row);
    if (columns && !columns->missing(row)) place.stated = columns->at(row);
    if (!place.stated || !place.on_effort) continue;
    ++compared;
    const auto [leg, along] = *place.on_effort;
    if (geodesic_length(*place.stated, position_on(log, track, leg, along)) >
        far_metres + track.length_of(leg) / 4)
      far.push_back(row);
  }
  check_clock(frame, log, times, places, record);
  report_far(frame, untimely, std::ssize(places), "the time is outside the log, and so counts as off effort",
             "Check the dates.", record);
  report_far(
      frame, far, compared, "the position is far from the track at that time, and the time decides",
      "Check the signs, whether latitude and longitude are swapped, and that both files keep one clock.",
      record);
  return places;
}

// Without a time, a sighting's date, year and line still narrow its choice of leg.
class LegChoice {
 public:
  LegChoice(const Frame& frame, const Log& log, Clocks& clocks) : log_(log) {
    if (const std::optional<Column> date = frame.find("date")) {
      std::vector<std::string_view> dates;
      for (const Index row : frame.rows()) dates.push_back(date->label(row));
      days_ = clocks.days(*date, dates, frame.rows());
    }
    if (const Covariate* year = log.condition("year"); year != nullptr && frame.has("year"))
      shared_.emplace_back(frame.column("year"), year);
    const std::optional<Column> line = frame.peek("line");
    if (line && contains(log.watch.line.levels, line->text(frame.rows()[0])))
      shared_.emplace_back(frame.column("line"), &log.watch.line);
  }

  [[nodiscard]] bool allows(Index row, Index leg) const {
    const auto day_at = [&](Index fix) {
      return std::floor((log_.times.seconds[fix] + log_.times.ahead) / seconds_in_day);
    };
    if (!days_.empty() && (days_[row] < day_at(leg) || days_[row] > day_at(leg + 1))) return false;
    return std::all_of(shared_.begin(), shared_.end(), [&](const auto& pair) {
      const auto& [column, of_log] = pair;
      return column.missing(row) || std::isnan(of_log->values[leg]) ||
             same_value(column.text(row), of_log->text(of_log->values[leg]));
    });
  }

 private:
  const Log& log_;
  std::vector<double> days_;
  std::vector<std::pair<Column, const Covariate*>> shared_;
};

std::vector<SightingPlace> by_position(const Frame& frame, const Log& log, const Track& track, Clocks& clocks,
                                       Record record) {
  const PositionColumns columns(frame);
  const LegChoice choice(frame, log, clocks);
  const LegFinder finder(log, track);
  std::vector<SightingPlace> places;
  std::vector<Index> far;
  Index doubtful = 0;
  for (const Index row : frame.rows()) {
    const Position position = columns.at(row);
    const LegFinder::Nearest nearest =
        finder.nearest(position, [&](Index leg) { return choice.allows(row, leg); });
    places.push_back({nearest.place, position});
    doubtful += nearest.passed_twice ? 1 : 0;
    if (!nearest.place && !finder.comes_within(position, far_metres)) far.push_back(row);
  }
  report_far(frame, far, std::ssize(places),
             "the position is far from the track, and so counts as off effort",
             "Check the signs, and whether latitude and longitude are swapped.", record);
  if (10 * doubtful > std::ssize(places))
    warn(record, "repeat-visits",
         "{} where the ship searched more than once, and went to whichever pass was nearest. Give {} a "
         "column 'time' or 'date'.",
         count_of(doubtful, "sighting lies", "sightings lie"), frame.name());
  note(record,
       "The sightings have no times, so each went to the nearest effort within 1 km. Their positions must be "
       "the ship's, and not the animals'.");
  return places;
}

}  // namespace

std::vector<SightingPlace> place_sightings(const Frame& frame, const Log& log, const Track& track,
                                           Clocks& clocks, Record record) {
  if (has_times(frame)) return by_time(frame, log, track, clocks, record);
  if (has_positions(frame)) return by_position(frame, log, track, clocks, record);
  refuse(
      "{} has no column 'time', nor 'latitude' and 'longitude'. Its header has {}. If yours has another "
      "name, give --column time=NAME.",
      frame.name(), list_in_words(frame.table().columns()));
}

}  // namespace iruka::internal::segments
