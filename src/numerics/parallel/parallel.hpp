// Loops on threads. The body writes only to the places of its own index, so the order does not matter.
#pragma once

#include "base/limits.hpp"
#include "iruka/options.hpp"

namespace iruka::internal {

// Calls body(i) for i from 0 to count - 1, and reports progress if `task` is named.
void parallel_for(Index count, const RunOptions& options, std::string_view task,
                  const std::function<void(Index)>& body);

// The same in runs of consecutive indices, for short bodies that share scratch space.
void parallel_runs(Index count, Index run_length, const RunOptions& options, std::string_view task,
                   const std::function<void(Index from, Index to)>& body);

// For a few long sequences, such as Markov chains. Each is cut into runs that are taken in order. A thread
// takes its chains in turn, and then helps with the others, so that all end together whatever each costs.
void parallel_chains(Index count, Index length, const RunOptions& options, std::string_view task,
                     const std::function<void(Index chain, Index from, Index to)>& body);

}  // namespace iruka::internal
