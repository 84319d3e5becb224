// Functions over arrays, in the widest instructions that the processor has. `out` may be `in`.
#pragma once

#include <cstdint>
#include <vector>

#include "core/limits.hpp"

namespace iruka {

struct VectorMath {
  const char* instruction_set;
  // Arguments beyond +-700 are taken as +-700.
  void (*exp)(const double* in, double* out, Index count);
  // Arguments under 1e-300 are taken as that.
  void (*log)(const double* in, double* out, Index count);
  // The inverse complementary log-log g = 1 - exp(-exp(t)), and d log g / dt.
  void (*inverse_cloglog)(const double* t, double* g, double* log_slope, Index count);
  // log Gamma(x) and its derivative, for x > 0.
  void (*log_gamma)(const double* x, double* value, double* slope, Index count);
  // For negative binomial counts k with mean exp(eta) and dispersion phi: the part of the log probability
  // that depends on eta, k eta - (k + phi) log(mean + phi), and its derivatives by eta and by phi.
  void (*negative_binomial)(const double* k, const double* eta, double phi, double* value, double* by_eta,
                            double* by_phi, Index count);
  // out = matrix * in, for a matrix stored by columns, each `stride` long. `stride` is a multiple of 8
  // and the length of `out`.
  void (*multiply)(const double* matrix, const double* in, double* out, Index stride, Index columns);
  // Takes from each total the count of numbers that are below it. `size` is a multiple of 32.
  void (*subtract_ranks)(std::int32_t* totals, Index size, const std::int32_t* numbers, Index count);
};

constexpr Index padded(Index count) { return (count + 7) / 8 * 8; }

// Every version that this processor can run, best first.
std::vector<VectorMath> supported_vector_math();
const VectorMath& vector_math();

}  // namespace iruka
