// Sets a survey's covariates beside those that its prior was fitted to.
#pragma once

#include "models/distance/bayes/prior.hpp"
#include "stage/record/record.hpp"

namespace iruka::internal::bayes {

struct CovariateMatch {
  struct Departure {
    Extent here, of_prior;
  };

  // Of both together, for each variable of the formula. The prior's levels come first, and stay in the model
  // where no sighting has them, so that the posterior can serve as the next prior.
  Extents extents;
  Names new_levels;                // of the prior's factors, as in "vesselKai"
  Names guessed_baselines;         // likewise, where the prior does not name its own
  std::vector<Departure> far_out;  // numbers
};

CovariateMatch match_covariates(const Prior& prior, const Formula& formula, const Covariates& covariates);

// `unused` are the prior's terms that the model lacks.
void warn_of_match(Record record, const Prior& prior, const CovariateMatch& match, const Names& unused);

}  // namespace iruka::internal::bayes
