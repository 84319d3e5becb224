// The land that maps show. It is drawn, and never measured.
#pragma once

#include "base/shapes.hpp"
#include "stage/options/option_set.hpp"
#include "stage/record/record.hpp"

namespace iruka::internal {

struct Land {
  std::vector<Ring> own;  // from --land, unwrapped
  std::string name;       // of that file; empty for Natural Earth's

  // At least those that reach into the bounds.
  [[nodiscard]] std::vector<Ring> rings_near(const Box& bounds) const;
  // A sentence for a caption.
  [[nodiscard]] std::string credit() const;
};

void declare_land(OptionSet& set, Input& land);
Land read_land(const Input& input, Record record);
// The text of a GeoJSON file, which is put on record.
std::string read_geojson(const Input& input, Record record);

}  // namespace iruka::internal
