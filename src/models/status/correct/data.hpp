// What `correct` reads: the estimates, and one g(0) or a model of it.
#pragma once

#include "iruka/correct.hpp"
#include "models/status/estimates/block_estimates.hpp"
#include "stage/handoff/track_line.hpp"

namespace iruka::internal::correct {

// A mark-recapture model, as it bears on the estimates.
struct ClassModel {
  Coefficients coefficients;
  Names names;                             // of the classes
  std::vector<std::vector<Vector>> terms;  // of each class, for each platform that counts
  std::vector<Vector> shares;              // of each estimate's sightings, in the classes
  std::optional<Loadings> stated_errors;   // from --g0-cv, in the place of the coefficients' own
};

struct Data {
  BlockEstimates estimates;
  std::optional<ClassModel> model;
  TrackLine value;  // where there is no model
};

// Refuses options that do not go together.
void check_options(const CorrectOptions& options);
Data read_data(BlockEstimates estimates, const CorrectOptions& options, const std::string& group,
               Record record);

}  // namespace iruka::internal::correct
