// From Markov chains to a result: rows with diagnostics, the draws themselves, warnings and traces.
#pragma once

#include "stage/rows/listing.hpp"
#include "stage/uncertainty/summaries.hpp"

namespace iruka::internal {

// Adds a row and the draws for each quantity, then the rows `divergences`, `ess_bulk`, `ess_tail` and
// `r_hat` for the worst of them, with a warning where one is past its limit.
void add_posterior(Result& result, const Summaries& posterior);
// Two of its parts, for a stage that places the quantities' rows itself.
void add_draws(Result& result, const Sampled& quantity, Index chains);
void add_diagnostics(Result& result, const Summaries& posterior);

// The table of those four rows, and a figure of the chains for the given quantities.
void show_sampling(Result& result, const std::vector<Item>& traced);
// A sentence for the methods paragraph.
std::string sampling_methods(const ChainPlan& plan);

}  // namespace iruka::internal
