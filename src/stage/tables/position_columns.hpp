// A table's latitudes and longitudes.
#pragma once

#include "base/shapes.hpp"
#include "stage/tables/frame.hpp"

namespace iruka::internal {

// The schema with their two roles added.
Schema with_positions(Schema schema);
bool has_positions(const Frame& frame);

class PositionColumns {
 public:
  // Refuses a table that lacks one, or has its minutes or hemispheres in columns of their own.
  explicit PositionColumns(const Frame& frame);

  // Whether both cells are empty.
  [[nodiscard]] bool missing(Index row) const { return latitude_.missing(row) && longitude_.missing(row); }
  // Its longitude is from -180 to 180.
  [[nodiscard]] Position at(Index row) const;

 private:
  Column latitude_, longitude_;
  bool south_, west_;  // as the headers say
};

// "40.21°N 172.38°E".
std::string position_text(Position position);

}  // namespace iruka::internal
