// The sampler's arithmetic on momenta. Every array is padded with zeros, as in vector_math.hpp.
#pragma once

#include "base/limits.hpp"
#include "numerics/simd/instruction_set.hpp"

namespace iruka::internal {

// A stretch of trajectory is summed up by three arrays, end to end: its first momentum, its last, and the
// sum of all.
struct NutsKernels {
  // Adds `step` times the force to the momentum, makes that a stretch of one, and returns its kinetic energy.
  double (*kick)(double* momentum, double step, const double* force, double* stretch, Index size);
  // Adds the extension to the stretch. False if the whole makes a U-turn, or if either part does with the
  // nearest step of the other.
  bool (*extend)(double* stretch, const double* extension, Index size);
};

NutsKernels nuts_kernels(InstructionSet set = supported_instruction_sets().front());

}  // namespace iruka::internal
