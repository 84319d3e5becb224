// N_t = N_first (natural growth (1 - M))^t, seen through abundances and indices (Hashimoto 2015, II-2).
// Each has a normal error with SD cv times its expected value.
#pragma once

#include "inference/sampler.hpp"

namespace iruka {

struct Weibull {
  double shape, scale;
};

// By maximum likelihood. The values must be positive and not all equal.
Weibull fit_weibull(std::span<const double> values);

struct Observation {
  double elapsed;  // years since the first
  double estimate, cv;
  Index series;  // 0 for an abundance, and from 1 for each index
};

// The parameters are the logit of N_first / max, log growth, the log of how far natural growth lies beyond
// that on the Weibull's exponential scale, and the log of each index's first value, N_first / q.
struct MortalityModel {
  std::vector<Observation> observations;
  Index indices = 0;
  Weibull prior;
  double abundance_max = 0;
  double shared_sd = 0;  // of a log error in all the abundances; if there is one, it is the last parameter

  double operator()(const Vector& at, Vector& gradient) const;
  [[nodiscard]] Target target() const;

  // The expected value of a series in the first year.
  [[nodiscard]] double first_value(const Vector& at, Index series) const;
  // The log of the factor by which its estimates are all out.
  [[nodiscard]] double shared_error(const Vector& at, Index series) const {
    return series == 0 ? shared_sd * at[at.size() - 1] : 0;
  }
  [[nodiscard]] static double growth(const Vector& at) { return std::exp(at[1]); }
  [[nodiscard]] double natural_growth(const Vector& at) const;
};

}  // namespace iruka
