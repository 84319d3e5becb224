// One panel as SVG: its title, legend, axes and layers.
#pragma once

#include <string>

#include "iruka/page.hpp"

namespace iruka::internal {

// An <svg> element that takes the width of its container.
std::string panel_element(const Panel& panel, const std::string& description);

}  // namespace iruka::internal
