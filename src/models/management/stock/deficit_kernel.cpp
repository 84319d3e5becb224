#include "models/management/stock/deficit_kernel.hpp"

#include "numerics/simd/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/management/stock/deficit_kernel.cpp"
#include <hwy/foreach_target.h>

#include "numerics/simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace iruka::internal::HWY_NAMESPACE {
namespace {

// Each year waits for the last, so several registers of stocks go together.
void follow_deficits(double* deficit, const double* rates, const double* inverses, Index count,
                     std::span<const double> catches) {
  constexpr Index together = 4;
  for (Index from = 0; from < count; from += together * width) {
    std::array<Lanes, together> d{};
    std::array<Lanes, together> r{};
    std::array<Lanes, together> inverse{};
    for (Index k = 0, at = from; k < together && at < count; ++k, at += width) {
      d[k] = load(deficit + at, count - at);
      r[k] = load(rates + at, count - at);
      inverse[k] = load(inverses + at, count - at);
    }
    for (const double killed : catches) {
      HWY_UNROLL(4)
      for (Index k = 0; k < together; ++k) {
        const Lanes held = hn::Min(d[k], all(1));
        d[k] = hn::NegMulAdd(hn::NegMulAdd(r[k], d[k], r[k]), held * (all(2) - held),
                             hn::MulAdd(all(killed), inverse[k], d[k]));
      }
    }
    for (Index k = 0, at = from; k < together && at < count; ++k, at += width)
      store(d[k], deficit + at, count - at);
  }
}

}  // namespace
}  // namespace iruka::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace iruka::internal {

void advance_deficits(Array& deficit, const Array& r, const Array& inverse_capacity,
                      std::span<const double> catches, InstructionSet set) {
  IRUKA_VERSION_FOR(set, follow_deficits)
  (deficit.data(), r.data(), inverse_capacity.data(), deficit.size(), catches);
}

}  // namespace iruka::internal
#endif
