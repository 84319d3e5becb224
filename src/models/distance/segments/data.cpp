#include "models/distance/segments/data.hpp"

#include "base/units.hpp"
#include "models/distance/segments/doubts.hpp"
#include "stage/tables/account.hpp"

namespace iruka::internal::segments {
namespace {

// A segment must lie within one year.
std::vector<const Covariate*> splits_of(const Log& log, const SegmentsOptions& options) {
  std::vector<const Covariate*> splits;
  if (const Covariate* year = log.condition("year")) splits.push_back(year);
  Names known;
  for (const Covariate& condition : log.watch.conditions) known.push_back(condition.name);
  for (const std::string& name : options.split) {
    splits.push_back(log.condition(name));
    if (splits.back() == nullptr)
      refuse("--split is {}, which is no condition of the effort. {}", in_quotes(name),
             known.empty() ? "It has none." : suggest(name, known));
  }
  return splits;
}

}  // namespace

double Data::effort_outside() const {
  double sum = 0;
  for (const Stretch& stretch : track.stretches)
    sum += stretch.stratum == outside ? stretch.to - stretch.from : 0;
  return sum / metres;
}

std::string Data::line_key(const Stretch& stretch) const {
  const Covariate* year = log.condition("year");
  return fmt::format("{} {} {}", stretch.stratum, log.watch.line.values[stretch.first_leg],
                     year == nullptr ? 0 : year->values[stretch.first_leg]);
}

Data read_data(const SegmentsOptions& options, Record record) {
  if (!options.by.empty() || !options.where.empty())
    refuse("segments takes neither 'by' nor 'where'. Give them to the stage that reads its result.");
  const LogTables tables = open_log(options, record);
  const std::optional<Frame> sightings = open_sightings(options, record);
  Frames frames{&tables.track};
  if (tables.effort) frames.push_back(&*tables.effort);
  if (sightings) frames.push_back(&*sightings);
  check_named_columns(frames, options);

  Clocks clocks(options.date_order, options.utc_offset);
  Data data{
      .log = read_log(tables, clocks), .unit = options.effort_unit, .metres = metres_in(options.effort_unit)};
  check_conditions(data.log, tables.effort.value_or(tables.track).name(), !options.strata.empty(), record);
  if (!options.strata.empty()) {
    data.geojson = read_geojson(options.strata, record);
    data.strata = parse_strata(data.geojson, options.strata.name, record);
  }
  data.track = cut_track(data.log, data.strata, splits_of(data.log, options), options.length * data.metres);
  check_track(data.log, data.track, data.strata, record);
  if (sightings) data.sightings = read_sightings(*sightings, data.log, data.track, clocks, options, record);
  clocks.close(record);
  data.land = read_land(options.land, record);
  if (!tables.effort.value_or(tables.track).has("line"))
    note(record, "There is no column 'line', so each day is one line.");
  warn_unused(record, {{"distance-unit", !options.distance_unit.empty() && !sightings}},
              "there are no --sightings");
  close_accounts(frames, options, record);
  return data;
}

}  // namespace iruka::internal::segments
