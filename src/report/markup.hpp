// Users' text as text in HTML and SVG.
#pragma once

#include <string>
#include <string_view>

#include "base/limits.hpp"

namespace iruka::internal {

std::string escaped(std::string_view text);
// `inner` within the tag, which has the class `style`. Empty if `inner` is.
std::string element(std::string_view tag, std::string_view style, const std::string& inner);
// Cut with an ellipsis to this many columns.
std::string shortened(std::string_view text, Index columns);

}  // namespace iruka::internal
