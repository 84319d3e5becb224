// Chains of Hamiltonian Monte Carlo with their warm-up, on threads.
#pragma once

#include "iruka/options.hpp"
#include "numerics/linear/matrix.hpp"

namespace iruka::internal {

struct ChainPlan {
  ChainPlan(const SamplerOptions& options, const RunOptions& run_options);

  [[nodiscard]] Index draws() const { return chains * per_chain; }

  Index chains, warmup, per_chain;
  RunOptions run;
};

struct Target {
  LogDensity model;
  Vector centre, spread;  // chains start within `spread` of `centre`
  double acceptance = 0.8;
  // Paths of a set duration are then the faster. On any other posterior they mix worse than NUTS.
  bool nearly_normal = false;
  int transitions = 1;  // for each draw kept
};

struct Posterior {
  Matrix draws;  // a row each, chain after chain
  Index divergences = 0;
};

// If any transition diverges, samples again with shorter steps, at most twice. The last try is by NUTS alone.
Posterior sample(const Target& target, const ChainPlan& plan);

// The rows that hold the least and the greatest of each column.
std::vector<Index> extreme_draws(const Matrix& draws);

}  // namespace iruka::internal
