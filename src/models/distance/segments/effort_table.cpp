#include "models/distance/segments/effort_table.hpp"

#include "models/distance/segments/watch.hpp"
#include "numerics/geography/earth.hpp"

namespace iruka::internal::segments {
namespace {

struct Change {
  double seconds;
  Index row;  // of the watch; -1 for the end of a spell
};

struct Changes {
  std::vector<Change> list;
  Instants times;
  Watch watch;
};

Changes read_changes(const Frame& table, Clocks& clocks) {
  const bool spells = table.has("start") || table.has("end");
  Changes changes{.times = clocks.read(table, spells ? "start" : "time")};
  const Instants ends = spells ? clocks.read(table, "end") : Instants();
  changes.watch = read_watch(table, changes.times, spells);
  for (Index i = 0; i < std::ssize(table.rows()); ++i) {
    const auto add = [&](double seconds, Index row) {
      if (!changes.list.empty() && seconds < changes.list.back().seconds)
        refuse("{}, row {}: time runs backwards. Put the rows in order, with no spell overlapping the next.",
               table.name(), table.table().row_number(table.rows()[i]));
      changes.list.push_back({seconds, row});
    };
    add(changes.times.seconds[i], i);
    if (spells) add(ends.seconds[i], -1);
  }
  return changes;
}

void check_span(const Log& log, const Frame& table, const Changes& changes) {
  const auto is_on = [&](const Change& change) { return change.row >= 0 && changes.watch.on[change.row]; };
  const auto row_number = [&](const Change& change) {
    return table.table().row_number(table.rows()[change.row]);
  };
  if (is_on(changes.list.back()))
    refuse("{}, row {}: effort goes on, and never off. Add a row for its end.", table.name(),
           row_number(changes.list.back()));
  constexpr double slack = 60;
  for (std::size_t i = 0; i + 1 < changes.list.size(); ++i) {
    if (is_on(changes.list[i]) && (changes.list[i].seconds < log.times.seconds.front() - slack ||
                                   changes.list[i + 1].seconds > log.times.seconds.back() + slack))
      refuse(
          "{}, row {}: this effort is not within the track, which runs from {} to {}. Check the dates; and "
          "if the clocks differ, give --utc-offset.",
          table.name(), row_number(changes.list[i]), instant_text(log.times.seconds.front()),
          instant_text(log.times.seconds.back()));
  }
}

Position position_at(const Log& track, Index leg, double seconds) {
  const std::vector<double>& times = track.times.seconds;
  const double length = geodesic_length(track.positions[leg], track.positions[leg + 1]);
  const Position at = along_geodesic(track.positions[leg], track.positions[leg + 1],
                                     {length * (seconds - times[leg]) / (times[leg + 1] - times[leg])})[0];
  return {longitude_near(at.x, 0), at.y};
}

// For each fix, the values of its row.
Watch spread(const Watch& watch, const std::vector<Index>& rows) {
  const auto of_rows = [&](const Covariate& covariate) {
    Covariate spread{covariate.name, {}, covariate.levels};
    for (const Index row : rows) spread.values.push_back(row < 0 ? NAN : covariate.values[row]);
    return spread;
  };
  Watch all{.line = of_rows(watch.line)};
  for (const Index row : rows) all.on.push_back(row >= 0 && watch.on[row]);
  for (const Covariate& condition : watch.conditions) all.conditions.push_back(of_rows(condition));
  return all;
}

}  // namespace

void add_effort(Log& log, const Frame& table, Clocks& clocks) {
  const Changes changes = read_changes(table, clocks);
  check_span(log, table, changes);
  const Log track =
      std::exchange(log, {.name = log.name, .times = {{}, changes.times.ahead}, .from_receiver = true});
  std::vector<Index> rows;
  Index row = -1;
  const auto add_fix = [&](double seconds, Position position, Index fix) {
    log.times.seconds.push_back(seconds);
    log.positions.push_back(position);
    log.row_numbers.push_back(track.row_numbers[fix]);
    rows.push_back(row);
  };
  auto next = changes.list.begin();
  for (Index fix = 0; fix <= track.legs(); ++fix) {
    const double now = track.times.seconds[fix];
    for (; next != changes.list.end() && next->seconds <= now; ++next) {
      row = next->row;
      const bool last_at_once = next + 1 == changes.list.end() || (next + 1)->seconds > next->seconds;
      if (fix > 0 && next->seconds < now && last_at_once)
        add_fix(next->seconds, position_at(track, fix - 1, next->seconds), fix - 1);
    }
    add_fix(now, track.positions[fix], fix);
  }
  log.watch = spread(changes.watch, rows);
}

}  // namespace iruka::internal::segments
