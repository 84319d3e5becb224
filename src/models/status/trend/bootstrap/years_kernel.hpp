// Laplace's integral over xi for several years at once, in the widest instructions that the processor has.
#pragma once

#include <array>
#include <vector>

#include "base/limits.hpp"
#include "numerics/simd/instruction_set.hpp"

namespace iruka::internal::trend {

constexpr Index years_in_group = 8;
// Places past the group's last year repeat that year.
using ByYear = std::array<double, years_in_group>;

// A curvature is a diagonal plus a term of rank two in p and mu. So in its factors L D L', the element of L
// in row i and this block's column is p_i by_p + mu_i by_mu, and no matrix need be formed.
struct Pivot {
  ByYear by_p, by_mu, inverse;  // the last is 1 / D
};

struct alignas(64) BlockYears {
  ByYear count, log_count, surveyed;  // all 0 where there was no survey
  ByYear log_p;                       // where the search starts, and then the mode
  ByYear p, by_delta;                 // at the mode
  ByYear mu, xi, from, step, work;
  Pivot observed, expected;
};

struct YearGroup {
  Index years = 0;
  std::vector<BlockYears> blocks;
  ByYear log_total{};
  // Minus the log integral, less that of a perfect fit, and its derivatives.
  ByYear value{}, by_log_total{}, by_log_sd{};
};

// False if some year's mode was not found.
using YearsKernel = bool (*)(YearGroup& group, const double* delta, double sd);

YearsKernel years_kernel(InstructionSet set);

}  // namespace iruka::internal::trend
