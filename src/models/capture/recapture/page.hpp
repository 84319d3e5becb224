// The sentences, tables and figures of `recapture`.
#pragma once

#include "models/capture/recapture/fit.hpp"

namespace iruka::internal::recapture {

void add_page(Result& result, const Data& data, const Fit& fit, const std::optional<MarkedShare>& share);

}  // namespace iruka::internal::recapture
