// Highway compiles a file of kernels once for each instruction set. Such a file includes this header, names
// itself in HWY_TARGET_INCLUDE, and then includes hwy/foreach_target.h and simd/lanes.hpp.
#pragma once

#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#include <hwy/detect_targets.h>

#include "numerics/simd/instruction_set.hpp"

// The address of the version of `name` for one of the supported instruction sets.
#define IRUKA_VERSION_FOR(set, name)                                    \
  ::iruka::internal::version_for<decltype(&HWY_STATIC_DISPATCH(name))>( \
      set, &HWY_STATIC_DISPATCH(name), HWY_CHOOSE_AVX2(name), HWY_CHOOSE_AVX3(name))

namespace iruka::internal {

template <class Address>
Address version_for(InstructionSet set, Address baseline, Address avx2, Address avx512) {
  if (set == InstructionSet::baseline) return baseline;
  return set == InstructionSet::avx2 ? avx2 : avx512;
}

}  // namespace iruka::internal
