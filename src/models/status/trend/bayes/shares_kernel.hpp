// The kernel's work on every block and year, in the widest instructions that the processor has.
#pragma once

#include "numerics/linear/matrix.hpp"
#include "numerics/simd/instruction_set.hpp"

namespace iruka::internal::trend {

// Each matrix has a column for each block and a row for each year. Rows of zeros pad them as in
// vector_math.hpp.
struct Cells {
  Cells(Index year_count, Index blocks);

  Index years;
  // N / u and 1 / u: both 0 where there was no survey.
  Matrix sightings, inverse_unit;
  // Guesses that shape the parameters and leave the posterior as it is: where a cell's estimate alone would
  // put its log share, and how firmly.
  Matrix anchor, information;

  // Set before each evaluation: the factor of the errors that the cells share.
  Matrix factor;

  // Left by the first pass: the parameters, xi / sigma, p_yj, and each cell's part of its year's exposure.
  Matrix raw, standard, share, portion, root_shrink;
  Vector log_exposure;  // of each year: the log of the sum of p_yj factor / u

  // Set between the passes: the derivative of the years' own density by `log_exposure`.
  Vector by_log_exposure;

  // Left by the second pass: the derivatives by log(factor).
  Matrix excess;
};

// `raw` and `by_raw` have a value for each year of each block, without padding.
struct SharesKernel {
  // Returns the log prior of `raw`, plus the log-likelihood of how each year's sightings fall among its
  // blocks, less the sum of N / u log(factor / u).
  double (*share_out)(Cells& cells, double sd, const double* delta, const double* raw);
  // Adds to `by_delta`, sets `by_raw`, and returns the derivative by sigma.
  double (*chain_back)(Cells& cells, double sd, const double* delta, double* by_delta, double* by_raw);
};

SharesKernel shares_kernel(InstructionSet set = supported_instruction_sets().front());

}  // namespace iruka::internal::trend
