// Tables and figures in HTML.
#pragma once

#include "iruka/page.hpp"

namespace iruka::internal {

// A wide table scrolls within this, also from the keyboard.
std::string scrolling(const std::string& name, const std::string& inner);
std::string table_html(const Listing& listing);
std::string figure_html(const Figure& figure);

}  // namespace iruka::internal
