// The coasts that the build put into the program.
#pragma once

#include <string_view>

namespace iruka::internal {

// As formats/maps/packed_land.hpp describes them. Empty in a build without them.
std::string_view built_in_land();

}  // namespace iruka::internal
