#include "models/distance/strata/strata.hpp"

#include "formats/maps/geojson.hpp"
#include "numerics/geography/earth.hpp"
#include "numerics/geography/region.hpp"
#include "stage/tables/position_columns.hpp"

namespace iruka::internal {
namespace {

std::string name_of(const Feature& feature, bool alone, const std::string& place) {
  for (const std::string_view key : {"name", "stratum", "regionlabel", "strata", "block"}) {
    for (const auto& [property, value] : feature.properties) {
      if (fold_name(property) == key && !trim(value).empty()) return composed(trim(value));
    }
  }
  if (!alone) refuse("{} has no property 'name'. Give each feature its stratum's name there.", place);
  return "Survey";
}

Polygon checked_polygon(const Polygon& written, const std::string& place) {
  for (std::size_t hole = 1; hole < written.size(); ++hole) {
    if (circles_earth(unwrapped(written[hole])))
      refuse(
          "{} has a hole that circles the pole. Draw the band as one ring: from -180 to 180 along one edge, "
          "and back along the other.",
          place);
  }
  Polygon polygon = tidied(unwrapped(written));
  if (Box::around(polygon[0]).width() > 360.002)
    refuse("{} goes more than once round the earth. Correct its longitudes.", place);
  if (is_sound(polygon)) return polygon;
  if (const std::optional<Position> crossing = find_crossing(polygon))
    refuse(
        "{} crosses itself at {}. Put its corners in order. An edge goes the short way round, so divide any "
        "of over 180°.",
        place, position_text(*crossing));
  refuse(
      "{} has no area, touches itself, or has a hole outside it. Mend it in a GIS, as with Fix Geometries in "
      "QGIS.",
      place);
}

// Borders that were digitised twice leave slivers, which are let pass.
void refuse_overlaps(const Strata& strata, const std::string& name) {
  std::vector<std::pair<const StratumShape*, const Polygon*>> parts;
  std::vector<Box> latitudes;
  for (const StratumShape& stratum : strata) {
    for (const Polygon& part : stratum.parts) {
      parts.emplace_back(&stratum, &part);
      const Box bounds = Box::around(part[0]);
      latitudes.push_back({{0, bounds.least.y}, {1, bounds.most.y}});
    }
  }
  const BoxIndex index(latitudes);
  for (Index i = 0; i < std::ssize(parts); ++i) {
    for (const Index j : index.meeting(latitudes[i])) {
      const auto [first, second] = std::pair(parts[i].first, parts[j].first);
      const double shared = j > i ? overlap_on_earth(*parts[i].second, *parts[j].second) : 0;
      if (shared > 1e-4 * std::min(first->area, second->area))
        refuse("{}: {} overlap by {} km², which would count twice. Cut one from the other.", name,
               first == second ? "two parts of " + in_quotes(first->name)
                               : in_quotes(first->name) + " and " + in_quotes(second->name),
               rounded(shared / 1e6, 3));
    }
  }
}

}  // namespace

Strata parse_strata(std::string_view geojson, const std::string& name, Record record) {
  const std::vector<Feature> features = parse_geojson(geojson, name);
  std::map<std::string, StratumShape> named;
  for (std::size_t i = 0; i < features.size(); ++i) {
    const std::string place = fmt::format("{}, feature {}", name, i + 1);
    const std::string own = stratum_name(name_of(features[i], features.size() == 1, place), record);
    StratumShape& stratum = named.try_emplace(own, StratumShape{own}).first->second;
    for (const Polygon& written : features[i].polygons) {
      stratum.parts.push_back(checked_polygon(written, fmt::format("{} ({})", place, in_quotes(own))));
      stratum.area += area_on_earth(stratum.parts.back());
    }
  }
  Strata strata;
  for (auto& entry : named) strata.push_back(std::move(entry.second));
  std::sort(strata.begin(), strata.end(),
            [](const auto& a, const auto& b) { return natural_less(a.name, b.name); });
  refuse_overlaps(strata, name);
  return strata;
}

}  // namespace iruka::internal
