// One Bayesian model of a survey: its draws, and the rows that follow from them.
#pragma once

#include "models/distance/bayes/prior.hpp"
#include "models/distance/bayes/sightings_model.hpp"
#include "models/distance/density/encounter_model.hpp"
#include "stage/handoff/track_line.hpp"

namespace iruka::internal::bayes {

// What all the models of one survey share.
struct BayesSurvey {
  const Survey& survey;
  const BayesOptions& options;
  ChainPlan plan;
  TrackLine track_line;
  EncounterDraws encounters;  // empty for a file of distances alone
};

struct BayesFit {
  Formula formula;
  Prior given;
  SightingsModel model;
  Coefficients prior;
  Posterior posterior;  // in the model's standardised terms
};

// These two add their notes, warnings and rows to the result.
BayesFit fit_bayes(const BayesSurvey& shared, const Prior& prior, KeyFunction key, const Formula& formula,
                   Result& result);
void add_bayes_rows(Result& result, const BayesSurvey& shared, const BayesFit& fit);

// Adds `waic` and `loo`, as deviances over the sightings and the lines.
void add_predictive_fit(Result& result, const BayesSurvey& shared, const BayesFit& fit);

}  // namespace iruka::internal::bayes
