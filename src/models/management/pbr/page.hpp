// The sentences and the figure of `pbr`.
#pragma once

#include "models/management/removals/limit.hpp"
#include "stage/handoff/total_abundance.hpp"

namespace iruka::internal::pbr {

void add_page(Result& result, const TotalAbundance& total, const RemovalLimit& limit,
              const RemovalOptions& options);

}  // namespace iruka::internal::pbr
