// Repeating a run over the values of an option.
#pragma once

#include "stage/rows/groups.hpp"

namespace iruka::internal {

struct Sweep {
  std::string option;
  Names values;
};

// From "KEY=A,B,C". Refuses an option or a value that is given twice.
std::vector<Sweep> parse_sweeps(const Names& requests);

// Adds the rows of the runs, one for each value, with a table and a figure.
void add_sweep(Result& result, const std::string& option, const NamedResults& runs);

}  // namespace iruka::internal
