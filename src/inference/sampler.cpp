#include "inference/sampler.hpp"

#include <atomic>

#include "core/errors.hpp"
#include "inference/nuts.hpp"
#include "inference/parallel.hpp"
#include "inference/step_size.hpp"

namespace iruka {
namespace {

constexpr Index largest_dense_metric = 80;

Nuts::Point starting_point(const Target& target, const LogDensity& model, Random& random) {
  Nuts::Point point{target.centre, target.centre};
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
      : acceptance_(acceptance),
        random_(plan.run.seed, Stream::sampler, number),
        nuts_(target.model, starting_point(target, LogDensity(target.model), random_)),
        metric_(target.spread.cwiseMin(nuts_.point().gradient.cwiseAbs().cwiseSqrt().cwiseInverse())) {}

  // The metric is estimated afresh in windows of growing length; the last stretch tunes the step alone.
  void warm_up(Index iterations) {
    const Index size = nuts_.point().at.size();
    Index done = 0;
    for (const double share : {0.03, 0.08, 0.18, 0.4, 0.85, 1.0}) {
      const Index length = std::max<Index>(5, std::lround(share * static_cast<double>(iterations)) - done);
      Matrix draws(std::min<Index>(length, 2000), size);
      Matrix gradients(draws.rows(), size);
      StepSize tuner(step_, acceptance_);
      for (Index i = 0; i < length; ++i) {
        tuner.observe(nuts_.step(metric_, tuner.current(), random_).acceptance);
        draws.row(i % draws.rows()) = nuts_.point().at;
        gradients.row(i % draws.rows()) = nuts_.point().gradient;
      }
      step_ = tuner.settled();
      if (share < 1)
        metric_ = Metric::estimate(draws, gradients, size <= largest_dense_metric && length > 2 * size + 10);
      if (share < 0.1) step_ = std::max(step_, 0.2);
      done += length;
    }
  }

  Nuts::Transition next() { return nuts_.step(metric_, step_, random_); }
  [[nodiscard]] const Vector& at() const { return nuts_.point().at; }

 private:
  double acceptance_;
  double step_ = 0.3;
  Random random_;
  Nuts nuts_;
  Metric metric_;
};

Posterior run_chains(const Target& target, double acceptance, const ChainPlan& plan) {
  Posterior posterior{Matrix(plan.draws(), target.centre.size())};
  std::atomic<Index> divergences = 0;
  std::atomic<Index> gradients = 0;
  parallel_for(plan.chains, plan.run, "Sampling", [&](Index number) {
    Chain chain(target, acceptance, plan, number);
    chain.warm_up(plan.warmup);
    Index steps = 0;
    for (Index i = 0; i < plan.per_chain; ++i) {
      const Nuts::Transition transition = chain.next();
      if (transition.divergent) ++divergences;
      steps += transition.steps;
      posterior.draws.row(number * plan.per_chain + i) = chain.at();
    }
    gradients += steps;
  });
  posterior.divergences = divergences;
  posterior.gradients = gradients;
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
  for (const double acceptance : {0.95, 0.995}) {
    if (posterior.divergences > 0) posterior = run_chains(target, acceptance, plan);
  }
  return posterior;
}

}  // namespace iruka
