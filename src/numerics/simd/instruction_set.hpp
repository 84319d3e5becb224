// The instruction sets that the vector kernels are compiled for.
#pragma once

#include <vector>

namespace iruka::internal {

enum class InstructionSet { baseline, avx2, avx512 };

// Those that this processor can run, best first.
const std::vector<InstructionSet>& supported_instruction_sets();

}  // namespace iruka::internal
