#include "numerics/mcmc/sampler.hpp"

#include <atomic>
#include <memory>

#include "base/errors.hpp"
#include "numerics/mcmc/warm_up.hpp"
#include "numerics/parallel/parallel.hpp"

namespace iruka::internal {
namespace {

constexpr double highest_acceptance = 0.995;

Hamiltonian::Point starting_point(const Target& target, const LogDensity& model, Random& random) {
  Hamiltonian::Point point{target.centre, target.centre};
  for (int attempt = 0; attempt < 100; ++attempt) {
    for (Index i = 0; i < point.at.size(); ++i)
      point.at[i] = target.centre[i] + target.spread[i] * (2 * random.uniform() - 1);
    point.log_density = model(point.at, point.gradient);
    if (std::isfinite(point.log_density) && point.gradient.allFinite()) return point;
  }
  fail("The sampler found no starting point with a finite density. Check the prior and the units.");
}

class Chain {
 public:
  Chain(const Target& target, double acceptance, const ChainPlan& plan, Index number)
      : random_(plan.run.seed, Stream::sampler, number),
        path_(target.model, starting_point(target, LogDensity(target.model), random_)),
        tuning_(Metric(target.spread.cwiseMin(path_.point().gradient.cwiseAbs().cwiseSqrt().cwiseInverse())),
                plan.warmup, acceptance, target.nearly_normal && acceptance < highest_acceptance) {}

  Hamiltonian::Transition next() {
    const std::optional<double> duration = tuning_.duration();
    return duration ? path_.for_duration(*duration, tuning_.metric(), tuning_.step(), random_)
                    : path_.until_u_turn(tuning_.metric(), tuning_.step(), random_);
  }
  void next_and_tune() {
    const Hamiltonian::Transition transition = next();
    tuning_.observe(path_.point(), transition);
  }
  [[nodiscard]] const Vector& at() const { return path_.point().at; }

 private:
  Random random_;
  Hamiltonian path_;
  WarmUp tuning_;
};

// Short of the highest acceptance, a divergence means another try, so the rest of this one is skipped.
Posterior run_chains(const Target& target, double acceptance, const ChainPlan& plan) {
  const Index warm_up = WarmUp::length(plan.warmup);
  const Index length = warm_up + plan.per_chain;
  Posterior posterior{Matrix(plan.draws(), target.centre.size())};
  std::vector<std::unique_ptr<Chain>> chains(plan.chains);
  std::atomic<Index> divergences = 0;
  parallel_chains(plan.chains, length, plan.run, "Sampling", [&](Index number, Index from, Index to) {
    if (divergences > 0 && acceptance < highest_acceptance) return;
    if (from == 0) chains[number] = std::make_unique<Chain>(target, acceptance, plan, number);
    Chain& chain = *chains[number];
    for (Index i = from; i < std::min(to, warm_up); ++i) chain.next_and_tune();
    for (Index i = std::max(from, warm_up); i < to; ++i) {
      for (int k = 0; k < target.transitions; ++k) {
        if (chain.next().divergent) ++divergences;
      }
      posterior.draws.row(number * plan.per_chain + i - warm_up) = chain.at();
    }
  });
  posterior.divergences = divergences;
  return posterior;
}

}  // namespace

ChainPlan::ChainPlan(const SamplerOptions& options, const RunOptions& run_options)
    : chains(options.chains),
      warmup(options.warmup),
      per_chain((options.draws.value_or(4000) + chains - 1) / chains),
      run(run_options) {
  if (per_chain < 10)
    refuse("--draws gives each chain only {}. Ask for at least {}.", per_chain, 10 * chains);
}

Posterior sample(const Target& target, const ChainPlan& plan) {
  Posterior posterior = run_chains(target, target.acceptance, plan);
  for (const double acceptance : {0.95, highest_acceptance}) {
    if (posterior.divergences == 0) break;
    posterior = {};  // so that two sets of draws are never held at once
    posterior = run_chains(target, acceptance, plan);
  }
  return posterior;
}

std::vector<Index> extreme_draws(const Matrix& draws) {
  std::vector<Index> rows;
  for (Index j = 0; j < draws.cols(); ++j) {
    draws.col(j).minCoeff(&rows.emplace_back());
    draws.col(j).maxCoeff(&rows.emplace_back());
  }
  return rows;
}

}  // namespace iruka::internal
