// The track of a GPS receiver, in GPX.
#pragma once

#include <string>
#include <string_view>

#include "iruka/table.hpp"

namespace iruka::internal {

bool starts_as_xml(std::string_view bytes);
// The columns time, latitude and longitude, with a row for each track point. Those are numbered from 1.
Table parse_gpx(std::string bytes, const std::string& name);

}  // namespace iruka::internal
