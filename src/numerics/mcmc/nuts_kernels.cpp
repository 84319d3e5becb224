#include "numerics/mcmc/nuts_kernels.hpp"

#include "numerics/simd/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/mcmc/nuts_kernels.cpp"
#include <hwy/foreach_target.h>

#include "numerics/simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace iruka::internal::HWY_NAMESPACE {
namespace {

double kick(double* momentum, double step, const double* force, double* stretch, Index size) {
  Lanes squares = all(0);
  for (Index i = 0; i < size; i += width) {
    const Lanes kicked = hn::MulAdd(load(force + i), all(step), load(momentum + i));
    store(kicked, momentum + i);
    store(kicked, stretch + i);
    store(kicked, stretch + size + i);
    store(kicked, stretch + 2 * size + i);
    squares = hn::MulAdd(kicked, kicked, squares);
  }
  return sum_of(squares) / 2;
}

// The products of a sum of momenta with those at its two ends.
struct Ends {
  Lanes with_first, with_last;

  HWY_INLINE void add(Lanes sum, Lanes first, Lanes last) {
    with_first = hn::MulAdd(sum, first, with_first);
    with_last = hn::MulAdd(sum, last, with_last);
  }
  [[nodiscard]] HWY_INLINE bool onward() const { return sum_of(with_first) > 0 && sum_of(with_last) > 0; }
};

bool extend(double* stretch, const double* extension, Index size) {
  Ends whole{all(0), all(0)};
  Ends early = whole;
  Ends late = whole;
  for (Index i = 0; i < size; i += width) {
    const Lanes first = load(stretch + i);
    const Lanes last = load(stretch + size + i);
    const Lanes sum = load(stretch + 2 * size + i);
    const Lanes next_first = load(extension + i);
    const Lanes next_last = load(extension + size + i);
    const Lanes next_sum = load(extension + 2 * size + i);
    whole.add(sum + next_sum, first, next_last);
    early.add(sum + next_first, first, next_first);
    late.add(last + next_sum, last, next_last);
    store(next_last, stretch + size + i);
    store(sum + next_sum, stretch + 2 * size + i);
  }
  return whole.onward() && early.onward() && late.onward();
}

constexpr NutsKernels functions{kick, extend};

}  // namespace
}  // namespace iruka::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace iruka::internal {

NutsKernels nuts_kernels(InstructionSet set) { return *IRUKA_VERSION_FOR(set, functions); }

}  // namespace iruka::internal
#endif
