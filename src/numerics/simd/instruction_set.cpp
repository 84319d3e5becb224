#include "numerics/simd/instruction_set.hpp"

#include "numerics/simd/targets.hpp"

namespace iruka::internal {
namespace {

// The compiler's own test of the processor stands in for Highway's, whose shared library spends some
// milliseconds calibrating a timer at every start.
std::vector<InstructionSet> detect() {
  std::vector<InstructionSet> supported;
#if HWY_TARGETS & HWY_AVX2
  const bool avx2 =
      __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2");
#if HWY_TARGETS & HWY_AVX3
  if (avx2 && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512bw")) {
    supported.push_back(InstructionSet::avx512);
  }
#endif
  if (avx2) supported.push_back(InstructionSet::avx2);
#endif
  supported.push_back(InstructionSet::baseline);
  return supported;
}

}  // namespace

const std::vector<InstructionSet>& supported_instruction_sets() {
  static const std::vector<InstructionSet> supported = detect();
  return supported;
}

}  // namespace iruka::internal
