// The words, tables and figures of `trend`.
#pragma once

#include "models/status/trend/data.hpp"

namespace iruka::internal::trend {

void present_trend(Result& result, const TrendData& data, const TrendDraws& draws,
                   const TrendOptions& options, const std::string& group);

}  // namespace iruka::internal::trend
