// The table, the highlights and the words of a potential biological removal.
#pragma once

#include "models/management/removals/limit.hpp"

namespace iruka::internal {

// Adds to the page's headline and methods. `years` are those of the abundance, if known.
void present_pbr(Result& result, const RemovalLimit& limit, const RemovalOptions& options,
                 const std::string& years);

}  // namespace iruka::internal
