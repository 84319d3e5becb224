#include "core/units.hpp"

#include <array>

#include "core/errors.hpp"

namespace iruka {

Names length_units() { return {"m", "km", "nmi", "mi", "ft"}; }

Names area_units() { return {"m2", "km2", "nmi2", "mi2", "ft2", "ha"}; }

double metres_in(std::string_view unit) {
  constexpr std::array metres{1.0, 1000.0, 1852.0, 1609.344, 0.3048};
  const Index found = index_of(length_units(), unit);
  if (found < 0) refuse("{} is not a unit of length. {}", in_quotes(unit), suggest(unit, length_units()));
  return metres[found];
}

double square_metres_in(std::string_view unit) {
  if (!contains(area_units(), unit))
    refuse("{} is not a unit of area. {}", in_quotes(unit), suggest(unit, area_units()));
  if (unit == "ha") return 1e4;
  const double side = metres_in(unit.substr(0, unit.size() - 1));
  return side * side;
}

}  // namespace iruka
