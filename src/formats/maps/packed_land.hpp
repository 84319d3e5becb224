// Coasts as compact text, to a 250th of a degree. Each ring is a word: the corners of its bounds and then its
// points, each as the step from the last.
#pragma once

#include <string>
#include <string_view>

#include "base/shapes.hpp"

namespace iruka::internal {

// With the space that ends it. Its longitudes must run on across 180°, without a jump.
std::string pack_ring(const Ring& ring);
// The rings that may reach into the bounds, at any turn of longitude.
std::vector<Ring> unpack_rings(std::string_view text, const Box& bounds);

}  // namespace iruka::internal
