// Draws from the posterior of one model of detection and school size.
#pragma once

#include "iruka/bayes.hpp"
#include "models/distance/bayes/kernel.hpp"
#include "models/distance/bayes/prior.hpp"
#include "numerics/mcmc/sampler.hpp"

namespace iruka::internal::bayes {

struct Chains {
  Formula formula;
  Prior given;
  SightingsKernel kernel;
  CompletePrior prior;
  Posterior posterior;  // in the kernel's standardised terms
  bool lifted = false;  // distances of 0 drew the chains into a spike, so these are of the lifted distances

  [[nodiscard]] const CurveForm& form() const { return kernel.detection().form(); }
};

// The curve at the posterior's mean, evaluated.
CurveFit central_curve(const Chains& chains);

Chains run_chains(const Survey& survey, const BayesOptions& options, const Prior& prior, KeyFunction key,
                  const Formula& formula);

}  // namespace iruka::internal::bayes
