// Leaving occasions out, and joining them into primaries.
#pragma once

#include "iruka/recapture.hpp"
#include "models/capture/histories/histories.hpp"

namespace iruka::internal::recapture {

// Occasion t becomes part of occasion `group_of[t]`, which takes the label of its first part. One whose group
// is -1 is left out. A covariate on which the parts differ has no value.
Histories pool_occasions(const Histories& histories, const std::vector<Index>& group_of);

struct Primaries {
  Histories histories;
  std::vector<Index> of_occasion;
};

// Intervals of 0 join occasions, as in MARK.
Primaries join_by_intervals(const Histories& histories);
// By those if there are any, and otherwise by the dates and --primary.
Primaries find_primaries(const Histories& histories, const RecaptureOptions& options, Record record);

}  // namespace iruka::internal::recapture
