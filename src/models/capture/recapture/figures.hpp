// What a model's parameters say of rates and numbers, and what no data could say.
#pragma once

#include "models/capture/rates/quantity.hpp"
#include "models/capture/recapture/likelihood.hpp"

namespace iruka::internal::recapture {

struct Figures {
  std::vector<double> values;   // the logit of each chance, and the logarithm of each count
  capture::Quantities names;    // their keys, their scales and the animals seen; only if asked for
  std::vector<Index> total_of;  // with the names: the model's total that each figure is, or -1
};

Figures figures_at(const Likelihood& model, const Vector& at, bool with_names);
// A row for each figure.
Matrix slopes_of_figures(const Likelihood& model, const Vector& at);
// The directions at the generic point in which a conditional likelihood stays the same, whatever the data.
Matrix confounded_directions(const Likelihood& model);

}  // namespace iruka::internal::recapture
