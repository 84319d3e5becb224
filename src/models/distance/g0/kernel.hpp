// log_likelihood and platform_chances of model.hpp with their gradients, written out for large surveys.
#pragma once

#include <array>

#include "numerics/linear/matrix.hpp"

namespace iruka::internal::g0 {

// A probability for each sighting, and its gradient by the parameters.
struct Chances {
  Vector p;
  Matrix gradient;
};

// Platforms 1 and 2, and either.
using ByPlatform = std::array<Chances, 3>;

double kernel(const Matrix& x, const Vector& y, const Vector& beta, Vector& gradient);
ByPlatform chances(const Matrix& x, const Vector& beta);

}  // namespace iruka::internal::g0
