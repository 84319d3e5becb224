// Draws from the posterior of one model of detection and school size.
#pragma once

#include "iruka/bayes.hpp"
#include "models/distance/bayes/kernel.hpp"
#include "models/distance/bayes/prior.hpp"
#include "models/distance/bayes/prior_covariates.hpp"
#include "models/distance/school_size/link.hpp"
#include "numerics/mcmc/sampler.hpp"

namespace iruka::internal::bayes {

struct SizeChoice {
  SizeLink link;
  bool observed = false;      // abundance takes each sighting's own size, and the size model serves only LOO
  bool leaves_prior = false;  // so the prior's sizes are not used
};

struct Chains {
  Formula formula;
  Prior given;
  SightingsKernel kernel;
  SizeChoice size;
  CovariateMatch covariates;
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
