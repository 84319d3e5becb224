#include "numerics/random/random.hpp"

#define R123_USE_SSE 0  // Philox needs none, and its headers are slow to read
#ifdef __wasm__
// Random123 refuses a processor that it was not tried on, so it is told of one that also gets its plain C.
#define __riscv 1
#define R123_USE_MULHILO64_MULHI_INTRIN 1
#define R123_MULHILO64_MULHI_INTRIN high_product
// WebAssembly has no 128-bit product. This takes fewer steps than Random123's stand-in.
static std::uint64_t high_product(std::uint64_t a, std::uint64_t b) {
  constexpr std::uint64_t low = 0xffffffff;
  const std::uint64_t first = (a >> 32) * (b & low) + ((a & low) * (b & low) >> 32);
  const std::uint64_t second = (a & low) * (b >> 32) + (first & low);
  return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
}
#include <Random123/philox.h>
#undef __riscv
#else
#include <Random123/philox.h>
#endif

#include <boost/random/binomial_distribution.hpp>
#include <boost/random/exponential_distribution.hpp>
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <boost/random/poisson_distribution.hpp>

namespace iruka::internal {

void Random::refill() {
  for (std::size_t i = 0; i < buffer_.size(); i += 4) {
    const auto block = r123::Philox4x64()({{counter_++, number_, 0, 0}}, {{key_[0], key_[1]}});
    std::copy(block.begin(), block.end(), buffer_.begin() + static_cast<Index>(i));
  }
  next_ = 0;
}

double Random::normal() { return boost::random::normal_distribution<double>()(*this); }

double Random::exponential() { return boost::random::exponential_distribution<double>()(*this); }

double Random::gamma(double shape) { return boost::random::gamma_distribution<double>(shape)(*this); }

double Random::lognormal_with_mean(double mean, double cv) {
  const double variance = std::log1p(cv * cv);
  return mean * std::exp(std::sqrt(variance) * normal() - variance / 2);
}

std::int64_t Random::poisson(double mean) {
  return mean > 0 ? boost::random::poisson_distribution<std::int64_t>(std::min(mean, 1e15))(*this) : 0;
}

std::int64_t Random::binomial(std::int64_t count, double p) {
  if (count == 0 || p <= 0) return 0;
  if (p >= 1) return count;
  if (count > 8) return boost::random::binomial_distribution<std::int64_t>(count, p)(*this);
  std::int64_t successes = 0;
  for (std::int64_t i = 0; i < count; ++i) successes += chance(p) ? 1 : 0;
  return successes;
}

}  // namespace iruka::internal
