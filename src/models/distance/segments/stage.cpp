#include "stage/options/stage.hpp"

#include "base/units.hpp"
#include "iruka/segments.hpp"
#include "models/distance/segments/page.hpp"
#include "models/distance/segments/rows.hpp"

namespace iruka::internal::segments {
namespace {

Result analyse(const SegmentsOptions& options) {
  Result result;
  const Data data = read_data(options, result);
  result.page.figures.push_back(track_map(data));
  stop_if_checking(options, result);
  add_rows(result, data);
  add_page(result, data, options);
  return result;
}

void declare(OptionSet& set, SegmentsOptions& options) {
  set.add("file", &options.file, "FILE", "The ship's log, or a GPX track")
      .positional()
      .asked_as("Ship's log");
  set.add("sightings", &options.sightings, "FILE", "The sightings, with their times or the ship's positions")
      .asked_as("Sightings");
  set.add("sightings-sheet", &options.sightings_sheet, "SHEET", "The workbook's sheet of sightings");
  set.add("strata", &options.strata, "FILE", "The strata's polygons, as GeoJSON")
      .asked_as("Strata (GeoJSON)");
  set.add("effort", &options.effort, "FILE", "The times on effort, for a track that lacks them");
  set.add("effort-sheet", &options.effort_sheet, "SHEET", "The workbook's sheet of those times");
  set.add("length", &options.length, "L", "The length of a segment, in the unit of effort")
      .within(positive)
      .asked_as("Length of a segment");
  set.add("split", &options.split, "COLUMN", "Also cut where this condition changes").comma_separated();
  set.add("effort-unit", &options.effort_unit, "UNIT", "The unit of --length and of all output")
      .one_of(length_units())
      .asked_as("Unit of the output");
  set.add("distance-unit", &options.distance_unit, "UNIT",
          "The unit of the sightings' distances, by default the same")
      .one_of(length_units())
      .asked_as("Unit of the sightings' distances");
  set.add("date-order", &options.date_order, "ORDER", "The order in dates such as 03/04/2020")
      .one_of({"dmy", "mdy", "ymd"});
  set.add("utc-offset", &options.utc_offset, "HOURS", "How far ahead of UTC the times are that state no zone")
      .within({-14, 14});
  declare_land(set, options.land);
  declare_layout(set, options);
}

constexpr StageOf<SegmentsOptions> stage{
    "segments",
    "From a ship's log to segments of effort, and a map",
    "iruka example ship-log\n  iruka segments ship-log/simulated-log.csv --sightings "
    "ship-log/simulated-sightings.csv "
    "--strata ship-log/invented-strata.geojson --out results",
    declare,
    analyse,
    "segments.csv map",
    "Where did the ship search?"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::segments

iruka::Result iruka::segments(const SegmentsOptions& options) { return internal::segments::stage(options); }
