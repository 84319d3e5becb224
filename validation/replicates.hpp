// What the studies that simulate their own data share.
#pragma once

#include <iruka/iruka.hpp>

using Figures = std::vector<double>;
using Replicate = std::function<Figures(int seed)>;

// The means of the replicates' figures, and then the share of them that failed.
Figures mean_figures(int replicates, const Replicate& run);

// 1 if the row's interval holds the truth, and else 0.
double covers(const iruka::Estimate& row, double truth);
// Whether the interval of `pbr` holds the truth, and whether its N_min is below that.
Figures score_limit(iruka::Result last_step, double truth);
// 1 if the result has the warning, and else 0.
double warned(const iruka::Result& result, std::string_view code);

// A row of a table, in percent. Of the first `coverages`, those far from 95% are in bold.
void print_shares(const std::string& name, const Figures& shares, std::size_t coverages);
