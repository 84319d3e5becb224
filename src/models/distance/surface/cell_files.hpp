// Every cell's density and CV, as cells.csv and cells.geojson.
#pragma once

#include "formats/maps/geojson.hpp"
#include "models/distance/surface/fit.hpp"

namespace iruka::internal::surface {

class CellFiles {
 public:
  // `by` names the groups, which follow each other in the files.
  explicit CellFiles(const std::string& by);

  void add(const Data& data, const Fit& fit, const std::string& group);
  // Without latitudes and longitudes there is no GeoJSON.
  [[nodiscard]] std::vector<OutputFile> files() const;

 private:
  std::string by_, csv_;
  std::optional<GeoJsonWriter> geojson_;
};

}  // namespace iruka::internal::surface
