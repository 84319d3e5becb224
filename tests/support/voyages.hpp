// Small logs and strata.
#pragma once

#include "support/support.hpp"

namespace iruka::internal {

// The length of a degree at the equator of WGS84, in km: along the meridian, and along the equator itself.
constexpr double km_north = 110.5743;
constexpr double km_east = 111.319491;

// Up the meridian of Greenwich, with an hour off effort.
constexpr const char* northward_log =
    "time,latitude,longitude,effort,beaufort\n2024-03-01 06:00,0,0,on,2\n2024-03-01 07:00,0.2,0,on,4\n"
    "2024-03-01 08:00,0.4,0,off,4\n2024-03-01 09:00,0.6,0,on,3\n2024-03-01 10:00,0.8,0,off,3\n";

// `rings` is one ring of corners, or several with commas between.
inline std::string feature(const std::string& name, const std::string& rings) {
  return fmt::format(
      R"({{"type":"Feature","properties":{{"name":"{}"}},"geometry":{{"type":"Polygon","coordinates":[{}]}}}})",
      name, rings);
}

inline std::string collection(const Names& features) {
  return R"({"type":"FeatureCollection","features":[)" + join(features, ",") + "]}";
}

// In km2, between two parallels over some degrees of longitude, in closed form.
inline double band_area(double south, double north, double degrees) {
  const double e = std::sqrt(0.00669437999014);
  const auto from_equator = [&](double latitude) {
    const double s = std::sin(latitude * std::acos(-1) / 180);
    return s / (1 - e * e * s * s) + std::atanh(e * s) / e;
  };
  return 6378.137 * 6378.137 * (1 - e * e) / 2 * (from_equator(north) - from_equator(south)) * degrees *
         std::acos(-1) / 180;
}

inline const std::string& file_in(const Result& result, const std::string& path) {
  for (const OutputFile& file : result.files) {
    if (file.path == path) return file.content;
  }
  throw std::invalid_argument("no file " + path);
}

// A column of CSV that has no quotes.
inline Names column_of(const std::string& csv, const std::string& name) {
  const Names lines = split(trim(csv), '\n');
  const Index place = index_of(split(lines[0], ','), name);
  Names cells;
  for (std::size_t i = 1; i < lines.size(); ++i) cells.push_back(split(lines[i], ',').at(place));
  return cells;
}

}  // namespace iruka::internal
