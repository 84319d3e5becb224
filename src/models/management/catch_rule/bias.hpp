// The integral of the rule's likelihood over the surveys' bias b.
#pragma once

#include "models/management/stock/kernel.hpp"

namespace iruka::internal {

// With x = log b, for each pair of m and c: the logarithm of the integral of exp(-a (x - m)^2 / 2 - c e^x)
// from `from` to `to`, less a term in `a` alone. `from` may be minus infinity.
Array log_bias_integrals(double a, const Array& m, const Array& c, double from, double to);

}  // namespace iruka::internal
