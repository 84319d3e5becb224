#include "models/distance/segments/page.hpp"

#include "models/distance/strata/drawing.hpp"
#include "stage/rows/figures.hpp"
#include "stage/rows/listing.hpp"

namespace iruka::internal::segments {
namespace {

using Paths = std::vector<std::vector<Position>>;

// With a point about every `step` metres, since a map shows no more.
std::vector<Position> path_of(const Data& data, const Stretch& stretch, double step) {
  const Track& track = data.track;
  std::vector<Position> path;
  const auto add = [&](Position at) {
    path.push_back({longitude_near(at.x, path.empty() ? 0 : path.back().x), at.y});
  };
  const auto steps = static_cast<int>(std::ceil((stretch.to - stretch.from) / step));
  for (int k = 0; k <= steps; ++k) {
    const double place = std::lerp(stretch.from, stretch.to - 1e-4, 1.0 * k / steps);
    add(position_on(data.log, track, track.leg_at(place), place));
  }
  return path;
}

std::string methods_of(const Data& data, const SegmentsOptions& options) {
  std::string words = fmt::format(
      "We joined the logged positions by geodesics on the WGS84 ellipsoid (Karney 2013), and cut the effort "
      "at breaks{}{} and new lines. Each stretch was divided into equal segments of about {} {}.",
      data.strata.empty() ? "" : ", the borders of strata",
      options.split.empty() ? "" : ", changes of " + list_in_words(options.split, "or") + ",",
      as_set(options.length), data.unit);
  if (!data.strata.empty())
    words +=
        " The strata's edges were taken as straight in longitude and latitude, and any land in them counts "
        "towards their areas.";
  return words;
}

}  // namespace

Figure track_map(const Data& data) {
  Paths inside;
  Paths beyond;
  std::vector<Position> extent;
  for (const Stretch& stretch : data.track.stretches) {
    const auto& path = (stretch.stratum == outside ? beyond : inside)
                           .emplace_back(path_of(data, stretch, data.track.along.back() / 3000));
    extent.insert(extent.end(), path.begin(), path.end());
  }
  Map map(view_of(data.strata, std::move(extent)), data.land, data.unit);
  map.add_land();
  draw_strata(map, data.strata);
  map.add_lines({.label = "Effort"}, inside);
  map.add_lines({.label = "Effort outside", .colour = grey, .stroke = Layer::Stroke::dashed}, beyond);
  if (data.sightings) {
    std::vector<Position> kept;
    for (const Sighted& one : data.sightings->kept) kept.push_back(one.position);
    map.add_points(points_layer("Sightings", 1), kept);
    map.add_points(points_layer("Left out", grey), data.sightings->dropped_at);
  }
  return map.figure("map", "The survey", "The track on effort, and where the ship was at each sighting.");
}

void add_page(Result& result, const Data& data, const SegmentsOptions& options) {
  Page& page = result.page;
  page.title = "Segments";
  page.headline = fmt::format(
      "{} {} of effort make {}{}.", rounded(data.track.along.back() / data.metres - data.effort_outside()),
      data.unit, count_of(std::ssize(data.track.segments), "segment"),
      data.sightings ? ", with " + count_of(std::ssize(data.sightings->kept), "sighting") : "");
  if (data.effort_outside() > 0)
    note(result, "{} {} of effort are outside the strata, and left out.", rounded(data.effort_outside()),
         data.unit);
  if (data.sightings)
    note(result,
         "Of the sightings, {} were off effort and {} outside the strata. Distances are passed on in {}.",
         data.sightings->off_effort, data.sightings->outside_strata, data.unit);
  add_highlight(result, "Effort", "effort", total_label());
  add_wide_listing(result, "Each stratum",
                   {{"Area", "area"},
                    {"Effort", "effort"},
                    {"Lines", "lines"},
                    {"Segments", "segments"},
                    {"Sightings", "sightings"}});
  page.listings.back().in_summary = true;
  add_listing(result, "Mean conditions", {{"", "condition"}}, Shown::in_report);
  page.methods = methods_of(data, options);
}

}  // namespace iruka::internal::segments
