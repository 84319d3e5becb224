// A drawing of which step of an assessment takes which one's result.
#pragma once

#include "iruka/result.hpp"

namespace iruka::internal {

// An SVG element, with the steps from left to right.
std::string chain_drawing(const std::vector<Result>& steps);

}  // namespace iruka::internal
