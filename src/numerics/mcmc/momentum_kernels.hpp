// The sampler's arithmetic on momenta. Every array is padded with zeros, as in vector_math.hpp.
#pragma once

#include <cstdint>

#include "base/limits.hpp"
#include "numerics/simd/instruction_set.hpp"

namespace iruka::internal {

struct Leap {
  double kick, drift;
};

// A stretch of trajectory is summed up by three arrays, end to end: its first momentum, its last, and the
// sum of all.
struct MomentumKernels {
  // Adds `step` times the force to the momentum, makes that a stretch of one, and returns its kinetic energy.
  double (*kick)(double* momentum, double step, const double* force, double* stretch, Index size);
  // Adds the extension to the stretch. False if the whole makes a U-turn, or if either part does with the
  // nearest step of the other.
  bool (*extend)(double* stretch, const double* extension, Index size);
  // A kick and then a drift under a diagonal metric. Only `momentum` need be padded.
  void (*leap)(Leap by, const double* scales, const double* gradient, double* momentum, double* at,
               Index size);
  // Two standard normals from each random word, in runs of 8 by turns. `count` is that of the words.
  void (*normals)(const std::uint64_t* words, double* out, Index count);
};

MomentumKernels momentum_kernels(InstructionSet set = supported_instruction_sets().front());

}  // namespace iruka::internal
