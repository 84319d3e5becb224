// The model of the stock for z = 2, in terms of the deficit 1 - N / K, which keeps its digits where catches
// are small. As in kernel.hpp, a stock that is overdrawn goes on below 0.
#pragma once

#include "models/management/stock/kernel.hpp"
#include "numerics/simd/instruction_set.hpp"

namespace iruka::internal {

// Takes many stocks through the same years' catches.
void advance_deficits(Array& deficit, const Array& r, const Array& inverse_capacity,
                      std::span<const double> catches,
                      InstructionSet set = supported_instruction_sets().front());

}  // namespace iruka::internal
