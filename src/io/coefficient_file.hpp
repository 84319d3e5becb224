// A multivariate normal in a TOML table: `terms`, `mean` and `covariance`.
#pragma once

#include "io/document.hpp"

namespace iruka {

struct TermTable {
  Names terms;
  std::vector<double> mean, covariance;  // the latter row after row, and symmetric
};

// Every term must start with one of the prefixes.
TermTable read_term_table(const Node& table, const Names& prefixes);

}  // namespace iruka
