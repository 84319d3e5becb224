// A map as a figure. Its layers are drawn in the order in which they are added.
#pragma once

#include "stage/maps/land.hpp"
#include "stage/maps/view.hpp"

namespace iruka::internal {

class Map {
 public:
  // `unit` is that of the survey's effort, if it is known.
  Map(const View& view, const Land& land, const std::string& unit);

  [[nodiscard]] const View& view() const { return view_; }

  void add(Layer layer) { layers_.push_back(std::move(layer)); }
  // With the graticule.
  void add_land();
  // These fill `style` from positions. The edges of paths and polygons are straight in longitude and
  // latitude.
  void add_lines(Layer style, const std::vector<std::vector<Position>>& paths);
  void add_points(Layer style, const std::vector<Position>& positions);
  void add_name(Position position, std::string name);
  // Covers what has been drawn outside the polygons, which must not overlap.
  void blank_outside(const std::vector<Polygon>& polygons);

  // `below` goes under all the layers, so that one map can serve several shadings.
  [[nodiscard]] Figure figure(std::string name, std::string title, std::string caption,
                              std::vector<Layer> below = {}) const;

 private:
  [[nodiscard]] std::vector<Location> trace(const std::vector<Position>& path) const;

  View view_;
  const Land& land_;
  std::vector<Layer> layers_, on_top_;
};

}  // namespace iruka::internal
