// Estimates of a closed population that have no likelihood to compare.
#pragma once

#include "models/capture/rates/comparison.hpp"
#include "models/capture/recapture/likelihood.hpp"

namespace iruka::internal::recapture {

// From two occasions (Chapman 1951).
capture::ModelFit chapman(const Data& data, double c_hat);
// A lower bound under any heterogeneity (Chao 1987; Rivest and Baillargeon 2007), with recapture by this
// formula.
capture::ModelFit chao(const Data& data, const Formula& p, double c_hat);

}  // namespace iruka::internal::recapture
