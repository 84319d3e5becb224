// Users' text as text in HTML and SVG.
#pragma once

#include <string>
#include <string_view>

#include "base/limits.hpp"

namespace iruka::internal {

std::string escaped(std::string_view text);
// Cut with an ellipsis to this many columns.
std::string shortened(std::string_view text, Index columns);

}  // namespace iruka::internal
