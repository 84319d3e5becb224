#include "models/population/pva/cohort_kernels.hpp"

#include "numerics/simd/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/population/pva/cohort_kernels.cpp"
#include <hwy/foreach_target.h>

#include "numerics/simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace iruka::internal::pva::HWY_NAMESPACE {
namespace {

using namespace internal::HWY_NAMESPACE;

Index place_blows(const double* blows, double origin, double length, const Stretch* stretches, Index count,
                  std::int32_t* numbers) {
  constexpr hn::CappedTag<double, 4> tag;
  constexpr hn::Rebind<std::int32_t, decltype(tag)> whole;
  constexpr auto lanes = static_cast<Index>(hn::MaxLanes(tag));
  std::array<hn::Vec<decltype(tag)>, blows_at_once / lanes> places;
  decltype(places) before;
  Index within = 0;
  HWY_UNROLL(4)
  for (Index k = 0; k < blows_at_once / lanes; ++k) {
    places[k] = hn::LoadU(tag, blows + k * lanes) - hn::Set(tag, origin);
    before[k] = hn::Zero(tag);
    within += static_cast<Index>(hn::CountTrue(tag, places[k] < hn::Set(tag, length)));
  }
  for (const Stretch* stretch = stretches; stretch < stretches + count; ++stretch) {
    HWY_UNROLL(4)
    for (Index k = 0; k < blows_at_once / lanes; ++k) {
      const auto passed =
          (places[k] - hn::Set(tag, stretch->start)) * hn::Set(tag, stretch->animals_per_length);
      before[k] += hn::Min(hn::Max(passed, hn::Zero(tag)), hn::Set(tag, stretch->animals));
    }
  }
  HWY_UNROLL(4)
  for (Index k = 0; k < blows_at_once / lanes; ++k)
    hn::StoreU(hn::DemoteTo(whole, before[k]), whole, numbers + k * lanes);
  return within;
}

constexpr hn::CappedTag<std::int32_t, totals_at_once / 4> totals_tag;
constexpr auto totals_width = static_cast<Index>(hn::MaxLanes(totals_tag));

void subtract_ranks(std::int32_t* totals, Index size, const std::int32_t* numbers, Index count) {
  for (std::int32_t* at = totals; at < totals + size; at += 4 * totals_width) {
    std::array<hn::Vec<decltype(totals_tag)>, 4> before;
    HWY_UNROLL(4)
    for (Index k = 0; k < 4; ++k) before[k] = hn::LoadU(totals_tag, at + k * totals_width);
    auto after = before;
    for (Index i = 0; i < count; ++i) {
      const auto number = hn::Set(totals_tag, numbers[i]);
      // A true comparison is -1.
      HWY_UNROLL(4)
      for (Index k = 0; k < 4; ++k) after[k] += hn::VecFromMask(totals_tag, number < before[k]);
    }
    HWY_UNROLL(4)
    for (Index k = 0; k < 4; ++k) hn::StoreU(after[k], totals_tag, at + k * totals_width);
  }
}

void add_after(std::int32_t* totals, Index size, std::int32_t place, std::int32_t animals) {
  const auto start = static_cast<std::int32_t>(place / totals_width * totals_width);
  auto places = hn::Iota(totals_tag, start);
  for (std::int32_t* at = totals + start; at < totals + size; at += totals_width) {
    const auto added = hn::IfThenElseZero(hn::Set(totals_tag, place) < places, hn::Set(totals_tag, animals));
    hn::StoreU(hn::LoadU(totals_tag, at) + added, totals_tag, at);
    places += hn::Set(totals_tag, totals_width);
  }
}

constexpr CohortKernels functions{place_blows, subtract_ranks, add_after};

}  // namespace
}  // namespace iruka::internal::pva::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace iruka::internal::pva {

CohortKernels cohort_kernels(InstructionSet set) { return *IRUKA_VERSION_FOR(set, functions); }

}  // namespace iruka::internal::pva
#endif
