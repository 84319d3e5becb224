// The options of `recapture`, and the models that they ask for.
#pragma once

#include "models/capture/recapture/likelihood.hpp"
#include "stage/options/option_set.hpp"

namespace iruka::internal::recapture {

void declare(OptionSet& set, RecaptureOptions& options);
// Refuses options that contradict each other, and warns of those that the kind of model has no use for.
void check_options(const RecaptureOptions& options, Record record);
// The columns of --occasions that the formulas in use name.
Names occasion_columns(const RecaptureOptions& options);

// The share of the animals that have distinctive marks.
struct MarkedShare {
  double value = 1, cv = 0;
};

std::optional<MarkedShare> marked_share(const RecaptureOptions& options, Record record);

struct Plan {
  enum class Method { likelihood, chapman, chao };

  Method method = Method::likelihood;
  std::vector<Specification> models;
};

Plan plan_models(const Data& data, const RecaptureOptions& options, Record record);

}  // namespace iruka::internal::recapture
