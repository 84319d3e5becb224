#include "models/distance/segments/log.hpp"

#include "formats/delimited/header.hpp"
#include "formats/maps/gpx.hpp"
#include "formats/text/bytes.hpp"
#include "models/distance/segments/effort_table.hpp"
#include "models/distance/segments/watch.hpp"
#include "platform/digest.hpp"
#include "stage/tables/position_columns.hpp"

namespace iruka::internal::segments {
namespace {

Schema watch_schema() {
  return with_times({{"effort", "on_effort", "effort_status"},
                     {"line", "transect", "Sample.Label", "Transect.Label"},
                     {"year"}});
}

Frame open_track(const SegmentsOptions& options, Record record) {
  const Input& file = options.file;
  const Schema schema = with_positions(watch_schema());
  if (file.table || file.result || file.number) return read_frame(file, options, schema, record);
  std::string bytes = read_bytes(file.name);
  if (!starts_as_xml(bytes)) return parse_frame(std::move(bytes), file.name, options, schema, record);
  if (options.effort.empty())
    refuse(
        "{} is a receiver's track, which does not say when you were on effort. Give a table of those times "
        "with --effort.",
        file.name);
  record.add_input({file.name, sha256(bytes)});
  return read_frame(parse_gpx(std::move(bytes), file.name), options, schema, record);
}

// Between two rows off effort, a row needs no position.
Frame with_known_positions(const Frame& track, bool has_effort) {
  const PositionColumns columns(track);
  const std::optional<Column> effort = has_effort ? track.peek("effort") : std::nullopt;
  const auto is_off = [&](Index row) { return row < 0 || on_or_off(effort->text(row)) == false; };
  std::vector<Index> rows;
  for (const Index row : track.rows()) {
    if (effort && columns.missing(row) && is_off(row) && is_off(row - 1)) {
      track.drop(row, "off effort, and without a position");
    } else {
      rows.push_back(row);
    }
  }
  return track.only(std::move(rows));
}

void refuse_backwards(const Log& log) {
  const std::vector<double>& seconds = log.times.seconds;
  const Index fix = std::is_sorted_until(seconds.begin(), seconds.end()) - seconds.begin();
  if (fix <= log.legs())
    refuse(
        "{}, row {}: time runs backwards, from {} to {}. Correct it. A log is of one ship, in order, and on "
        "one clock.",
        log.name, log.row_numbers[fix], instant_text(seconds[fix - 1] + log.times.ahead),
        instant_text(seconds[fix] + log.times.ahead));
}

}  // namespace

const Covariate* Log::condition(std::string_view wanted) const {
  for (const Covariate& one : watch.conditions) {
    if (header_key(one.name) == header_key(wanted)) return &one;
  }
  return nullptr;
}

LogTables open_log(const SegmentsOptions& options, Record record) {
  Schema spells = watch_schema();
  spells.insert(spells.end(), {{"start", "start_time", "begin"}, {"end", "end_time", "stop"}});
  return {open_track(options, record),
          read_further_frame(options.effort, options.effort_sheet, "effort-sheet", options.file, options,
                             spells, record)};
}

Log read_log(const LogTables& tables, Clocks& clocks) {
  const Frame track = with_known_positions(tables.track, !tables.effort);
  if (track.rows().size() < 2)
    refuse("{} has fewer than two positions, and so no track. Check that it is the log.", track.name());
  Log log{track.name(), clocks.read(track)};
  const PositionColumns columns(track);
  log.positions.reserve(track.rows().size());
  log.row_numbers.reserve(track.rows().size());
  for (const Index row : track.rows()) {
    log.positions.push_back(columns.at(row));
    log.row_numbers.push_back(track.table().row_number(row));
  }
  refuse_backwards(log);
  if (!tables.effort) {
    log.watch = read_watch(track, log.times, false);
  } else if (track.has("effort")) {
    refuse("{} has a column 'effort' of its own. Delete that column, or remove --effort.", track.name());
  } else {
    add_effort(log, *tables.effort, clocks);
  }
  return log;
}

}  // namespace iruka::internal::segments
