// Input past these limits is refused before it costs time or memory.
#pragma once

#include <cstddef>
#include <utility>

namespace iruka::internal {

using Index = std::ptrdiff_t;

constexpr Index max_input_bytes = Index{1} << 30;
constexpr Index max_rows = 10'000'000;
constexpr Index max_columns = 10'000;
constexpr Index max_parameters = 500;
constexpr int max_draws = 10'000'000;
constexpr int max_nesting = 64;

}  // namespace iruka::internal
