// Small inputs by name, so that a table of runs can be plain text: "trend $estimates --to 2020".
#pragma once

#include "support/support.hpp"

namespace iruka::internal {

// Replaces each $name by the path of that input, which is made when it is first needed.
std::string with_inputs(const std::string& line);

inline Result run_named(const std::string& line) { return run_line(with_inputs(line)); }

// A quick run of one stage in one of its modes.
struct BaseRun {
  std::string name, line;
  bool random = true;  // whether the seed matters

  friend std::ostream& operator<<(std::ostream& stream, const BaseRun& run) { return stream << run.line; }
};

// Every mode of every stage.
const std::vector<BaseRun>& base_runs();

}  // namespace iruka::internal
