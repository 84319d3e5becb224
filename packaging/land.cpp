// Reads the land of world-atlas, in TopoJSON, and writes it as src/formats/maps/packed_land.hpp describes.
#include <exception>
#include <iostream>
#include <nlohmann/json.hpp>

#include "formats/maps/packed_land.hpp"

namespace {

using namespace iruka::internal;

std::vector<Ring> read_arcs(const nlohmann::json& topology) {
  const auto point = [](const nlohmann::json& pair) { return Location{pair.at(0), pair.at(1)}; };
  const Location scale = point(topology.at("transform").at("scale"));
  std::vector<Ring> arcs;
  for (const nlohmann::json& steps : topology.at("arcs")) {
    Ring& arc = arcs.emplace_back();
    Position at = point(topology.at("transform").at("translate"));
    for (const nlohmann::json& step : steps)
      arc.push_back(at = {at.x + scale.x * point(step).x, at.y + scale.y * point(step).y});
  }
  return arcs;
}

// A negative number stands for an arc backwards.
Ring join_arcs(const nlohmann::json& numbers, const std::vector<Ring>& arcs) {
  Ring ring;
  for (const int number : numbers) {
    Ring arc = arcs.at(number < 0 ? ~number : number);
    if (number < 0) std::reverse(arc.begin(), arc.end());
    for (const Position at : arc)
      ring.push_back({longitude_near(at.x, ring.empty() ? 0 : ring.back().x), at.y});
  }
  return ring;
}

}  // namespace

int main() try {
  const nlohmann::json topology = nlohmann::json::parse(std::cin);
  const std::vector<Ring> arcs = read_arcs(topology);
  for (const nlohmann::json& polygon : topology.at("objects").at("land").at("geometries").at(0).at("arcs")) {
    for (const nlohmann::json& numbers : polygon) std::cout << pack_ring(join_arcs(numbers, arcs));
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
