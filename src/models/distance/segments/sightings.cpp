#include "models/distance/segments/sightings.hpp"

#include "base/units.hpp"
#include "formats/text/labels.hpp"
#include "models/distance/segments/sighting_doubts.hpp"
#include "models/distance/segments/sighting_places.hpp"
#include "models/distance/survey/read_survey.hpp"
#include "models/distance/survey/survey_units.hpp"
#include "stage/tables/position_columns.hpp"

namespace iruka::internal::segments {
namespace {

std::string distance_unit_of(const Frame& frame, const SegmentsOptions& options, Record record) {
  if (const std::optional<Column> radial = frame.peek("radial");
      radial && has_word(radial->name(), {"reticle", "reticles"}))
    refuse("{}: {} is in reticles. Convert them to distances, for your binoculars and your height.",
           frame.name(), in_quotes(radial->name()));
  std::string unit =
      unit_for({&frame}, {"distance", "radial"}, options.distance_unit, length_units(), "--distance-unit");
  if (unit.empty()) {
    unit = options.effort_unit;
    note(record, "No --distance-unit was given, so the sightings' distances are taken to be in {}.", unit);
  }
  record.settle("distance-unit", unit);
  return unit;
}

Index segment_at(const Stretch& stretch, double along) {
  const auto within = static_cast<Index>((along - stretch.from) / (stretch.to - stretch.from) *
                                         static_cast<double>(stretch.segments));
  return stretch.first_segment + std::min(within, stretch.segments - 1);
}

}  // namespace

std::optional<Frame> open_sightings(const SegmentsOptions& options, Record record) {
  const Schema schema{{"distance"}, {"radial"},           {"angle"}, {"size"},
                      {"object"},   {"line", "transect"}, {"year"}};
  return read_further_frame(options.sightings, options.sightings_sheet, "sightings-sheet", options.file,
                            options, with_positions(with_times(schema)), record);
}

Sightings read_sightings(const Frame& frame, const Log& log, const Track& track, Clocks& clocks,
                         const SegmentsOptions& options, Record record) {
  if (frame.has("distend"))
    refuse("{} has distances in bins. Give each its bin's middle as 'distance', and later give --bins.",
           frame.name());
  const auto distance_in = distance_reader(frame);
  const std::string unit = distance_unit_of(frame, options, record);
  const std::vector<SightingPlace> places = place_sightings(frame, log, track, clocks, record);
  Sightings sightings{.object = frame.find("object"), .size = frame.find("size")};
  for (const Index row : frame.rows()) {
    const std::optional<Place>& place = places[row].on_effort;
    const Stretch* stretch = place ? &track.stretch_at(place->leg, place->along) : nullptr;
    const std::optional<Position> position =
        place ? position_on(log, track, place->leg, place->along) : places[row].stated;
    const auto drop = [&](const char* reason, Index& count) {
      frame.drop(row, reason);
      ++count;
      if (position) sightings.dropped_at.push_back(*position);
    };
    if (stretch == nullptr) {
      drop("off effort", sightings.off_effort);
    } else if (stretch->stratum == outside) {
      drop("outside the strata", sightings.outside_strata);
    } else if (const std::optional<double> distance = distance_in(row)) {
      sightings.kept.push_back({row, segment_at(*stretch, place->along),
                                *distance * metres_in(unit) / metres_in(options.effort_unit), *position});
    } else {
      drop("without a distance", sightings.without_distance);
    }
  }
  const auto signed_ones = std::count_if(sightings.kept.begin(), sightings.kept.end(),
                                         [](const Sighted& one) { return one.distance < 0; });
  warn_of_signs(record, signed_ones);
  for (Sighted& one : sightings.kept) one.distance = std::abs(one.distance);
  std::stable_sort(sightings.kept.begin(), sightings.kept.end(),
                   [](const Sighted& a, const Sighted& b) { return a.segment < b.segment; });

  check_sightings(frame, sightings, unit, options, record);
  for (const Column& column : frame.unused()) {
    if (column.name().empty()) continue;
    frame.take(column, "attribute");
    sightings.passed_on.push_back(column);
  }
  return sightings;
}

}  // namespace iruka::internal::segments
