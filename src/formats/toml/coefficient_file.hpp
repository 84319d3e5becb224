// A multivariate normal in a TOML table: `terms`, `mean` and `covariance`.
#pragma once

#include "formats/toml/document.hpp"

namespace iruka::internal {

struct TermTable {
  Names terms;
  std::vector<double> mean, covariance;  // the latter row after row, and symmetric
};

// Every term must start with one of the prefixes.
TermTable read_term_table(const Node& table, const Names& prefixes);

}  // namespace iruka::internal
