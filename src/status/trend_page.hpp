// The words, tables and figures of `trend`.
#pragma once

#include "status/trend_data.hpp"

namespace iruka {

void present_trend(Result& result, const TrendData& data, const TrendDraws& draws,
                   const TrendOptions& options, const std::string& group);

}  // namespace iruka
