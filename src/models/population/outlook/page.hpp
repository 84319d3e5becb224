// The sentences, tables and figures of a projection.
#pragma once

#include "models/population/outlook/outlook.hpp"

namespace iruka::internal {

// Adds to the methods that the page has.
void add_outlook_page(Result& result, const Outlook& outlook);

}  // namespace iruka::internal
