#include "base/units.hpp"

#include <array>
#include <map>

#include "base/errors.hpp"

namespace iruka::internal {

Names length_units() { return {"m", "km", "nmi", "mi", "ft", "cm"}; }

Names area_units() { return {"m2", "km2", "nmi2", "mi2", "ft2", "cm2", "ha"}; }

std::string unit_named(std::string_view words) {
  static const std::map<std::string, Names> spellings{{"cm", {"centimeter", "centimetre"}},
                                                      {"m", {"meter", "metre"}},
                                                      {"km", {"kilometer", "kilometre"}},
                                                      {"nmi", {"nm", "nmile", "nauticalmile"}},
                                                      {"mi", {"statutemile"}},
                                                      {"ft", {"foot", "feet"}},
                                                      {"ha", {"hectare"}}};
  std::string name = fold_name(words);
  bool squared = false;
  for (const std::string_view mark : {"square", "sq", "2", "²"}) {
    if (squared || !(mark[0] == 's' ? name.starts_with(mark) : name.ends_with(mark))) continue;
    name.erase(mark[0] == 's' ? 0 : name.size() - mark.size(), mark.size());
    squared = true;
  }
  if (name.size() > 3 && name.ends_with('s')) name.pop_back();
  for (const auto& [unit, others] : spellings) {
    if (name == unit || contains(others, name)) return unit + (squared ? "2" : "");
  }
  return {};
}

std::string typeset_unit(std::string unit) {
  if (unit.ends_with('2')) unit.replace(unit.size() - 1, 1, "²");
  return unit;
}

double metres_in(std::string_view unit) {
  constexpr std::array metres{1.0, 1000.0, 1852.0, 1609.344, 0.3048, 0.01};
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

}  // namespace iruka::internal
