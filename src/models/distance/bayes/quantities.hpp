// What is reported of a posterior: coefficients, half-widths, school size and abundance, and their shared
// errors.
#pragma once

#include "models/distance/bayes/chains.hpp"
#include "models/distance/bayes/data.hpp"
#include "models/distance/encounter/sampler.hpp"
#include "stage/uncertainty/summaries.hpp"

namespace iruka::internal::bayes {

// Of a block or a total.
struct AreaQuantities {
  Quantity encounter_rate;
  Quantity animals;  // the abundance, or without areas the density
};

struct Quantities {
  Summaries posterior;
  std::vector<Quantity> coefficients;  // in the formula's terms and the survey's unit
  Coefficients moments;                // of those
  Quantity half_width;                 // over all sightings
  Quantity school_size;                // null without a model of size
  std::vector<AreaQuantities> areas;   // as Survey::blocks_and_totals
  bool long_tail = false;              // the total has no useful mean
  Errors term_errors, block_errors;    // from the same sources: the prior's, and then this survey's own
};

Quantities quantities_of(const Data& data, const Chains& chains, const EncounterDraws& encounters,
                         Counts counts, const ChainPlan& plan);

}  // namespace iruka::internal::bayes
