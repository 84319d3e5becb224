#include "stage/maps/land.hpp"

#include "formats/maps/geojson.hpp"
#include "formats/maps/packed_land.hpp"
#include "formats/text/bytes.hpp"
#include "numerics/geography/region.hpp"
#include "platform/files.hpp"
#include "platform/land.hpp"
#include "stage/tables/text_file.hpp"

namespace iruka::internal {

std::vector<Ring> Land::rings_near(const Box& bounds) const {
  return name.empty() ? unpack_rings(built_in_land(), bounds) : own;
}

std::string Land::credit() const {
  if (!name.empty()) return fmt::format("Land is from {}.", file_name(name));
  return built_in_land().empty() ? "This build of iruka has no coasts, so no land is drawn: give --land."
                                 : "Land is from Natural Earth.";
}

void declare_land(OptionSet& set, Input& land) {
  set.add("land", &land, "FILE", "GeoJSON polygons for maps to show as land (default Natural Earth's)");
}

Land read_land(const Input& input, Record record) {
  if (input.empty()) return {};
  Land land{.name = input.name};
  for (const Feature& feature : parse_geojson(read_geojson(input, record), input.name)) {
    for (const Polygon& polygon : feature.polygons) {
      for (const Ring& ring : polygon) land.own.push_back(unwrapped(ring));
    }
  }
  return land;
}

std::string read_geojson(const Input& input, Record record) {
  if (input.result || input.table || input.number)
    refuse("{} must be a GeoJSON file.", input.name.empty() ? "The input" : input.name);
  std::string bytes = read_bytes(input.name);
  if (contains(bytes.substr(0, 100), '\0') && !contains(bytes.substr(0, 4), '{'))
    refuse("{} is not GeoJSON. In a GIS, export the layer as GeoJSON in WGS 84 (EPSG:4326).", input.name);
  return decode_input(std::move(bytes), input.name, "", "save it as UTF-8", record).text;
}

}  // namespace iruka::internal
