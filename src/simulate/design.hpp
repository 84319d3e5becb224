// A design: what is true, and how it is observed. docs/simulate.md lists the keys of each kind.
#pragma once

#include "formats/toml/document.hpp"
#include "numerics/random/random.hpp"
#include "stage/rows/rows.hpp"

namespace iruka::internal::simulate {

// One data set and the true values of what a fit estimates, under the fit's own names. A true value with
// ends is held by any interval that reaches them.
struct Simulated {
  Table table;
  std::vector<Estimate> truth;
  std::string default_fit;    // in TOML, for a design that names none
  bool truth_varies = false;  // between replicates, even if no number of the design is a distribution
};

// The number under a key. It may be a distribution, as in {uniform = [0.95, 1.04]}, and is then drawn.
double parameter(const Node& table, std::string_view key, Range range, Random& random);
double parameter_or(const Node& table, std::string_view key, double fallback, Range range, Random& random);
// Whether any number of the design is a distribution.
bool has_distributions(const Node& design);
// Refuses keys that are neither these nor common to all designs.
void allow_design(const Node& design, Names keys);
bool is_catalogue(const std::string& kind);
void add_cells(Table& table, const Names& cells);

Simulated simulate_transects(const Node& design, Random& random);
Simulated simulate_blocks(const Node& design, Random& random);
Simulated simulate_histories(const Node& design, Random& random);
Simulated simulate_catalogue(const Node& design, Random& random);
Simulated simulate_decline(const Node& design, Random& random);

// The data set of a replicate, by the design's `kind`.
Simulated simulate_design(const Node& design, std::int64_t seed, Index replicate);

// A design in TOML that repeats the survey of an `abundance`, `bayes`, `trend` or `survival` result, with
// its estimates as the truth.
std::string design_from_fit(const Result& fit, const std::string& name);

}  // namespace iruka::internal::simulate
