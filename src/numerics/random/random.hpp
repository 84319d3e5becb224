// Random streams keyed by seed, purpose and number. Each chain, trial or replicate has its own, so the
// figures do not depend on which thread takes it.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>

#include "base/limits.hpp"

namespace iruka::internal {

// New purposes go at the end, so that a seed keeps its figures.
enum class Stream : std::uint64_t {
  sampler,
  encounters,
  bootstrap,
  track_line,
  survival,
  trial,
  starts,
  simulation,
  natural_growth,
  unsurveyed_years,
  importance,
  management,
  sizes
};

class Random {
 public:
  using result_type = std::uint64_t;

  Random(std::int64_t seed, Stream purpose, Index number = 0)
      : key_{static_cast<std::uint64_t>(seed), static_cast<std::uint64_t>(purpose)},
        number_(static_cast<std::uint64_t>(number)) {}

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return UINT64_MAX; }

  result_type operator()() {
    if (next_ == buffer_.size()) refill();
    return buffer_[next_++];
  }

  // Strictly between 0 and 1.
  double uniform() {
    return (static_cast<double>(static_cast<std::int64_t>((*this)() >> 12)) + 0.5) * 0x1p-52;
  }
  Index below(Index count) { return static_cast<Index>(uniform() * static_cast<double>(count)); }
  bool chance(double p) { return uniform() < p; }
  double normal();
  double exponential();
  // With scale 1.
  double gamma(double shape);
  double lognormal_with_mean(double mean, double cv);
  std::int64_t poisson(double mean);
  std::int64_t binomial(std::int64_t count, double p);
  // With variance mean + mean^2 / dispersion.
  std::int64_t negative_binomial(double mean, double dispersion) {
    return poisson(mean * gamma(dispersion) / dispersion);
  }

 private:
  void refill();

  std::array<std::uint64_t, 2> key_;
  std::uint64_t number_, counter_ = 0;
  std::array<std::uint64_t, 16> buffer_{};
  std::size_t next_ = buffer_.size();
};

}  // namespace iruka::internal
