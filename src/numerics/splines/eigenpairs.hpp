// A few eigenpairs of a large symmetric matrix. Spectra is compiled once, behind this.
#pragma once

#include "numerics/linear/matrix.hpp"

namespace iruka::internal {

// Those of greatest absolute eigenvalue, in no set order. `lower` is the lower triangle, column after column.
Spectrum largest_eigenpairs(const Vector& lower, Index size, Index count);

}  // namespace iruka::internal
