// The inner loops of Cohorts, in the widest instructions that the processor has.
#pragma once

#include <cstdint>

#include "base/limits.hpp"
#include "numerics/simd/instruction_set.hpp"

namespace iruka::internal::pva {

// Animals of one hazard, laid end to end.
struct Stretch {
  double start, animals_per_length, animals;
};

// Running totals are padded to a multiple of this.
constexpr Index totals_at_once = 32;
constexpr Index blows_at_once = 12;

struct CohortKernels {
  // For a batch of blows, measured from `origin`: how many whole animals lie before each. Returns how many
  // of the blows fall short of `length`.
  Index (*place_blows)(const double* blows, double origin, double length, const Stretch* stretches,
                       Index count, std::int32_t* numbers);
  // Takes from each total the count of numbers that are below it.
  void (*subtract_ranks)(std::int32_t* totals, Index size, const std::int32_t* numbers, Index count);
  // Adds to each total after `place`.
  void (*add_after)(std::int32_t* totals, Index size, std::int32_t place, std::int32_t animals);
};

CohortKernels cohort_kernels(InstructionSet set = supported_instruction_sets().front());

}  // namespace iruka::internal::pva
