#include "models/distance/segments/sightings.hpp"

#include "base/units.hpp"
#include "formats/text/labels.hpp"
#include "models/distance/segments/sighting_places.hpp"
#include "models/distance/segments/watch.hpp"
#include "models/distance/survey/design_checks.hpp"
#include "models/distance/survey/read_survey.hpp"
#include "models/distance/survey/survey_units.hpp"
#include "models/distance/survey/unused_columns.hpp"
#include "numerics/special/quantile.hpp"
#include "stage/tables/position_columns.hpp"

namespace iruka::internal::segments {
namespace {

std::string distance_unit_of(const Frame& frame, const SegmentsOptions& options, Record record) {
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

void check_distances(const Sightings& sightings, const std::string& unit, const SegmentsOptions& options,
                     Record record) {
  std::vector<double> metres;
  for (const Sighted& one : sightings.kept) metres.push_back(one.distance * metres_in(options.effort_unit));
  const double upper = metres.size() < 3 ? 1000 : quantile(metres, 0.75);
  if (upper > 15'000 || upper < 10)
    warn(record, "units",
         "Read in {}, a quarter of the sightings are over {} m from the line, and the rest nearer. Check "
         "--distance-unit.",
         unit, rounded(upper, 2));
}

void check_repeats(const Frame& frame, const Sightings& sightings, Record record) {
  std::map<Names, Index> first_rows;
  for (const Sighted& one : sightings.kept) {
    Names cells;
    for (const Column& column : frame.columns()) {
      if (!column.name().empty()) cells.emplace_back(column.text(one.row));
    }
    const Index first = first_rows.try_emplace(std::move(cells), one.row).first->second;
    if (first != one.row)
      return warn(record, "repeated-rows",
                  "{}, row {} is the same as row {}, and both count. If they are one sighting, delete one, "
                  "and look for more.",
                  frame.name(), frame.table().row_number(one.row), frame.table().row_number(first));
  }
}

// The log decides what is on effort, but the observers may have said otherwise.
void check_own_effort(const Frame& frame, const Sightings& sightings, Record record) {
  for (const Column& column : frame.unused()) {
    if (!has_word(column.name(), {"effort", "oneffort", "status"}) || has_word(column.name(), {"off"}))
      continue;
    const auto is_off = [&](const Sighted& one) { return on_or_off(column.text(one.row)) == false; };
    const auto first = std::find_if(sightings.kept.begin(), sightings.kept.end(), is_off);
    if (first != sightings.kept.end())
      warn(record, "unused-column",
           "{}: this sighting is marked off effort, but the log was on, so it counts; {} so. If they should "
           "not, delete their rows.",
           column.place(first->row),
           count_of(std::count_if(first, sightings.kept.end(), is_off), "is marked", "are marked"));
  }
}

void check_losses(const Frame& frame, const Sightings& sightings, Record record) {
  if (sightings.without_distance > 0)
    warn(record, "missing-distances",
         "{} no distance, and had to be left out, so abundance will be too low. Fill them in.",
         count_of(sightings.without_distance, "sighting on effort has", "sightings on effort have"));
  const auto share = static_cast<double>(sightings.off_effort) / static_cast<double>(frame.rows().size());
  if (share > 1.0 / 3)
    warn(record, "sightings-dropped",
         "{} of the sightings in {} are off effort, and left out. If that is too many, check that both files "
         "keep one clock, or that the positions are the ship's.",
         percent(share), frame.name());
}

}  // namespace

std::optional<Frame> open_sightings(const SegmentsOptions& options, Record record) {
  const Schema schema{{"distance"}, {"radial"},           {"angle"}, {"size"},
                      {"object"},   {"line", "transect"}, {"year"}};
  return read_further_frame(options.sightings, options.sightings_sheet, "sightings-sheet", options.file,
                            options, with_positions(with_times(schema)), record);
}

Sightings read_sightings(const Frame& frame, const Log& log, const Track& track,
                         const SegmentsOptions& options, Record record) {
  if (frame.has("distend"))
    refuse("{} has distances in bins. Give each its bin's middle as 'distance', and later give --bins.",
           frame.name());
  const auto distance_in = distance_reader(frame);
  const std::string unit = distance_unit_of(frame, options, record);
  const std::vector<SightingPlace> places = place_sightings(frame, log, track, options, record);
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

  check_losses(frame, sightings, record);
  check_distances(sightings, unit, options, record);
  check_repeats(frame, sightings, record);
  check_own_effort(frame, sightings, record);
  check_values(frame, {.name = frame.name()}, record);
  warn_of_sighting_columns(frame, record);
  for (const Column& column : frame.unused()) {
    if (column.name().empty()) continue;
    frame.take(column, "attribute");
    sightings.passed_on.push_back(column);
  }
  return sightings;
}

}  // namespace iruka::internal::segments
