// Units of length and area.
#pragma once

#include "base/text.hpp"

namespace iruka::internal {

Names length_units();
Names area_units();
// The short name of a unit as people write it, such as "Square kilometres"; empty if it is not known.
std::string unit_named(std::string_view words);
// The size of a unit in metres, or in square metres. Refuses one that it does not know.
double metres_in(std::string_view unit);
double square_metres_in(std::string_view unit);

// "per nmi²" for "per nmi2".
std::string typeset_unit(std::string unit);

}  // namespace iruka::internal
