// The figure of a stock's history.
#pragma once

#include "models/management/history/surveys.hpp"

namespace iruka::internal {

// The fan of a fit's rows by year, with the estimates that it was fitted to.
Panel stock_panel(const std::vector<Estimate>& fitted, const Surveys& surveys, std::string axis_title);
// A bar for each year's catch, from `first_year` on.
Layer catch_bars(int first_year, std::vector<double> catches, std::string label, int colour);
// Over the same years as the stock's panel.
Panel catch_panel(const Panel& stock, std::vector<Layer> bars);

}  // namespace iruka::internal
