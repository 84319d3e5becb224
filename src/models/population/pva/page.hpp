// The sentences and figures of `pva`.
#pragma once

#include "models/population/pva/fit.hpp"

namespace iruka::internal::pva {

// Each scenario's name, and its size in each year.
using ScenarioSizes = std::vector<std::pair<std::string, std::vector<Estimate>>>;

void add_page(Result& result, const Data& data, const Fit& fit, int trials);
Figure scenarios_figure(const ScenarioSizes& scenarios);

}  // namespace iruka::internal::pva
