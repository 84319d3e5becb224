// Classes of conditions, and how the sightings of each estimate fell among them.
#pragma once

#include "models/status/estimates/block_estimates.hpp"

namespace iruka::internal::correct {

struct ConditionClass {
  std::string name;
  Labels covariates;
};

// From "good:beaufort=2,size=1".
ConditionClass parse_class(const std::string& text);
// The user's classes; else one for each set of conditions that an earlier step counted; else one for all.
std::vector<ConditionClass> choose_classes(const Names& given, const BlockEstimate& first);
// For each estimate, the share of its sightings in each class.
std::vector<Vector> class_shares(const BlockEstimates& estimates, const std::vector<ConditionClass>& classes);

}  // namespace iruka::internal::correct
