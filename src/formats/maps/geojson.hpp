// GeoJSON (RFC 7946): polygons in, and polygons or points out.
#pragma once

#include "base/shapes.hpp"
#include "base/text.hpp"
#include "iruka/result.hpp"

namespace iruka::internal {

struct Feature {
  Labels properties;              // those that are text or numbers
  std::vector<Polygon> polygons;  // as they were written, but closed
};

// Refuses any other geometry, and coordinates that are not degrees.
std::vector<Feature> parse_geojson(std::string_view text, const std::string& name);

// A feature's properties are written one by one, and then its geometry ends it.
class GeoJsonWriter {
 public:
  void text(std::string_view name, std::string_view value);
  void number(std::string_view name, std::string_view digits);
  void geometry(Position point);
  // Outer rings are clockwise here, and are written the other way.
  void geometry(const std::vector<Polygon>& polygons);
  [[nodiscard]] std::string finish() const;

 private:
  void add_property(std::string_view name, std::string_view json);
  void add_feature(std::string_view type, const std::string& coordinates);

  std::string features_, properties_;
};

}  // namespace iruka::internal
