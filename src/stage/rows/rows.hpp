// Adding figures to a Result.
#pragma once

#include <span>

#include "stage/record/record.hpp"

namespace iruka::internal {

// Adds the row without those of its figures that are not finite.
void add(Result& result, Estimate row);
void add(Result& result, const std::vector<Estimate>& rows);
// Does nothing if the result has those draws already, as part of a whole posterior.
void add_with_draws(Result& result, const Estimate& row, const std::vector<double>& draws, int chains = 1);
void add_fact(Result& result, std::string name, std::string value, Labels labels = {});

// No two rows may have the same quantity and labels. Drops exact repeats, and fails on any other.
void make_rows_distinct(Result& result);

}  // namespace iruka::internal
