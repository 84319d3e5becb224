// Abundance estimates by block and year, from tables and from earlier results, with the errors they share.
#pragma once

#include "numerics/linear/matrix.hpp"
#include "stage/handoff/abundances.hpp"
#include "stage/uncertainty/errors.hpp"

namespace iruka::internal {

struct BlockEstimate {
  std::string block, year, mode, id;  // all but the block may be empty
  std::string series;                 // of an index; empty for an abundance
  std::string place;                  // for messages
  Index input = 0;
  double estimate = 0, cv = 0;
  double mean = 0;  // of the draws, but for the skew of g(0), where there are any; else the estimate
  std::vector<double> draws;
  std::string analysis;     // the group of the input; draws of one analysis belong together
  Loadings shared;          // the part of the CV that each source of error gives
  double least_own_cv = 0;  // what the count of sightings alone is known to give
  double per_sighting = 0;  // the animals that one stands for; 0 where it is not known
  double effort = 0;        // 0 where it is not known
  double area = 0;          // the same
  std::string effort_unit, area_unit;
  std::vector<ClassTally> tallies;
  bool corrected = false;  // for g(0)
  bool marked_only = false;

  [[nodiscard]] Labels labels() const;
  // The CV without the shared errors.
  [[nodiscard]] double own_cv() const;
  // With its interval, for figures.
  [[nodiscard]] Estimate row() const;
};

using BlockEstimates = std::vector<BlockEstimate>;

Names block_names(const BlockEstimates& estimates);
// Refuses a year that is missing or is not a whole number.
int year_of(const BlockEstimate& estimate);
// Refuses two estimates that `key` does not tell apart.
void refuse_repeats(const BlockEstimates& estimates, const std::function<Labels(const BlockEstimate&)>& key);

// Warns `old-estimate` where a good part of the animals are in blocks last surveyed long before `year`.
void check_old_blocks(Record record, const BlockEstimates& estimates, double year);

// Warns `mixed-modes` where some are from passing mode and some from closing mode.
void check_modes(Record record, const BlockEstimates& estimates);
bool any_shared_error(const BlockEstimates& estimates);
bool any_marked_only(const BlockEstimates& estimates);
BlockEstimates without_indices(BlockEstimates estimates);

// log estimate = truth + shared * z + own * e, for standard normal z and e.
struct LogErrors {
  Names sources;
  Matrix shared;  // a column for each source
  Vector own;

  [[nodiscard]] Matrix covariance() const;
};

LogErrors log_errors(const BlockEstimates& estimates);

}  // namespace iruka::internal
