#include "formats/maps/geojson.hpp"

#include <nlohmann/json.hpp>

#include "base/errors.hpp"

namespace iruka::internal {
namespace {

void check_brackets(std::string_view text, const std::string& name) {
  int depth = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"') quoted = !quoted;
    if (quoted && text[i] == '\\') ++i;
    if (quoted) continue;
    if (text[i] == ']' || text[i] == '}') --depth;
    if ((text[i] == '[' || text[i] == '{') && ++depth > max_nesting)
      refuse("{} is nested more than {} deep. Export it again as GeoJSON.", name, max_nesting);
  }
}

class FeatureReader {
 public:
  FeatureReader(const nlohmann::json& json, std::string place) : place_(std::move(place)) {
    const bool bare = json.at("type") != "Feature";
    if (!bare && json.contains("properties") && json["properties"].is_object())
      add_properties(json["properties"]);
    add_geometry(bare ? json : json.at("geometry"));
  }

  Feature feature;

 private:
  void add_properties(const nlohmann::json& properties) {
    for (const auto& item : properties.items()) {
      if (item.value().is_string())
        feature.properties.emplace_back(item.key(), item.value().get<std::string>());
      if (item.value().is_number())
        feature.properties.emplace_back(item.key(), exact(item.value().get<double>()));
    }
  }

  void add_geometry(const nlohmann::json& geometry) {
    const std::string type = geometry.is_null() ? "empty" : geometry.at("type").get<std::string>();
    if (type == "Polygon") {
      add_polygon(geometry.at("coordinates"));
    } else if (type == "MultiPolygon") {
      for (const nlohmann::json& part : geometry.at("coordinates")) add_polygon(part);
    } else if (type == "GeometryCollection") {
      for (const nlohmann::json& part : geometry.at("geometries")) add_geometry(part);
    } else {
      refuse("{}: its geometry is {}. Give only polygons.", place_, in_quotes(type));
    }
    if (feature.polygons.empty()) refuse("{} has no polygon. Delete it.", place_);
  }

  void add_polygon(const nlohmann::json& rings) {
    Polygon& polygon = feature.polygons.emplace_back();
    for (const nlohmann::json& points : rings) {
      Ring& ring = polygon.emplace_back();
      for (const nlohmann::json& point : points) ring.push_back(position(point));
      if (!ring.empty() && ring.back() != ring.front()) ring.push_back(ring.front());
      if (ring.size() < 4)
        refuse("{} has a ring of fewer than three corners. Correct it, or delete it.", place_);
    }
    if (polygon.empty()) refuse("{} has a polygon without corners. Delete it.", place_);
  }

  [[nodiscard]] Position position(const nlohmann::json& pair) const {
    const Position at{pair.at(0).get<double>(), pair.at(1).get<double>()};
    if (std::abs(at.x) <= 360.001 && std::abs(at.y) <= 90) return at;
    if (std::abs(at.x) <= 90 && std::abs(at.y) <= 360)
      refuse("{}: [{}, {}] has latitude and longitude swapped. GeoJSON has the longitude first.", place_,
             at.x, at.y);
    refuse("{}: [{}, {}] is not in degrees. Export the layer in WGS 84 (EPSG:4326).", place_, at.x, at.y);
  }

  std::string place_;
};

std::string json_string(std::string_view text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::all_of(text.begin(), text.end(), is_plain)) return '"' + std::string(text) + '"';
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

// To a decimetre or better.
std::string json_position(Position at) { return '[' + to_digits(at.x, 9) + ',' + to_digits(at.y, 8) + ']'; }

template <class Iterator, class Write>
std::string json_list(Iterator from, Iterator to, const Write& write) {
  std::string text = "[";
  for (Iterator at = from; at != to; ++at) text.append(at == from ? "" : ",").append(write(*at));
  return text + "]";
}

}  // namespace

std::vector<Feature> parse_geojson(std::string_view text, const std::string& name) {
  if (!trim(text).starts_with('{'))
    refuse("{} is not GeoJSON. In a GIS, export the layer as GeoJSON in WGS 84 (EPSG:4326).", name);
  check_brackets(text, name);
  std::vector<Feature> features;
  std::string place = name;
  try {
    const nlohmann::json json = nlohmann::json::parse(text);
    if (json.at("type") != "FeatureCollection") return {FeatureReader(json, name).feature};
    for (const nlohmann::json& one : json.at("features")) {
      place = fmt::format("{}, feature {}", name, features.size() + 1);
      features.push_back(FeatureReader(one, place).feature);
    }
  } catch (const nlohmann::json::exception& error) {
    const std::string_view detail = error.what();
    refuse("{} is not sound GeoJSON: {}. Export it again.", place,
           trim(detail.substr(detail.find(']') + 1, 200)));
  }
  if (features.empty()) refuse("{} has no features. Check that it is the right file.", name);
  return features;
}

void GeoJsonWriter::text(std::string_view name, std::string_view value) {
  add_property(name, json_string(value));
}

void GeoJsonWriter::number(std::string_view name, std::string_view digits) {
  const bool finite = !digits.empty() && digits.back() <= '9';
  add_property(name, finite ? digits : "null");
}

void GeoJsonWriter::geometry(Position point) { add_feature("Point", json_position(point)); }

void GeoJsonWriter::geometry(const std::vector<Polygon>& polygons) {
  const auto ring = [](const Ring& one) { return json_list(one.rbegin(), one.rend(), json_position); };
  const auto polygon = [&](const Polygon& one) { return json_list(one.begin(), one.end(), ring); };
  add_feature("MultiPolygon", json_list(polygons.begin(), polygons.end(), polygon));
}

std::string GeoJsonWriter::finish() const {
  return "{\"type\":\"FeatureCollection\",\"features\":[\n" + features_ + "\n]}\n";
}

void GeoJsonWriter::add_property(std::string_view name, std::string_view json) {
  properties_.append(properties_.empty() ? "" : ",").append(json_string(name)).append(":").append(json);
}

void GeoJsonWriter::add_feature(std::string_view type, const std::string& coordinates) {
  features_ +=
      fmt::format(R"({}{{"type":"Feature","properties":{{{}}},"geometry":{{"type":"{}","coordinates":{}}}}})",
                  features_.empty() ? "" : ",\n", properties_, type, coordinates);
  properties_.clear();
}

}  // namespace iruka::internal
