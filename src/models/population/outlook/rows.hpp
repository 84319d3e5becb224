// The estimates and warnings of a projection.
#pragma once

#include "models/population/outlook/outlook.hpp"

namespace iruka::internal {

void add_outlook_rows(Result& result, const Outlook& outlook);

}  // namespace iruka::internal
