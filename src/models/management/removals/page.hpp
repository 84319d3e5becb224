// The table, the highlights and the words of a potential biological removal.
#pragma once

#include "models/management/removals/limit.hpp"

namespace iruka::internal {

// Adds to the page's headline and methods. Its period is that of the abundance.
void present_pbr(Result& result, const RemovalLimit& limit, const RemovalOptions& options);

}  // namespace iruka::internal
