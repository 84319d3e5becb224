// The figures of `trend`.
#pragma once

#include "models/status/trend/fit.hpp"

namespace iruka::internal::trend {

std::vector<Figure> figures_of(const Data& data, const Fit& fit);

}  // namespace iruka::internal::trend
