// The trend model's work on every block and year, in the widest instructions that the processor has.
#pragma once

#include "inference/instruction_set.hpp"
#include "inference/matrix.hpp"

namespace iruka {

// Each matrix has a column for each block and a row for each year. Rows of zeros pad them as in
// vector_math.hpp.
struct TrendCells {
  TrendCells(const Vector& year_offsets, Index blocks);

  Index years;
  Vector offsets;  // of the years from the reference
  // N / u and 1 / u: both 0 where there was no survey.
  Matrix sightings, inverse_unit;
  // Guesses that shape the parameters and leave the posterior as it is: where a cell's estimate alone would
  // put its log share, and how firmly.
  Matrix anchor, information;

  // Set before each evaluation: the cells' parameters, and the factor of the errors that they share.
  Matrix raw, factor;

  // Left by it: xi / sigma, p_yj, (N - m) / u, and the derivatives by `raw`.
  Matrix standard, share, excess, by_raw;
  Matrix root_shrink;
};

struct TrendCurve {
  double log_reference, log_growth, sd;
};

// Returns the log-likelihood, less the sum of N / u log(factor), plus the log prior of `raw`.
using TrendKernel = double (*)(TrendCells& cells, const TrendCurve& at, const double* delta,
                               TrendCurve& gradient, double* by_delta);

TrendKernel trend_kernel(InstructionSet set = supported_instruction_sets().front());

}  // namespace iruka
