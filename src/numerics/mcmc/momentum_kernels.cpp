#include "numerics/mcmc/momentum_kernels.hpp"

#include "numerics/simd/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/mcmc/momentum_kernels.cpp"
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

void leap(Leap by, const double* scales, const double* gradient, double* momentum, double* at, Index size) {
  for (Index i = 0; i < size; i += width) {
    const Lanes scale = load(scales + i, size - i);
    const Lanes kicked = hn::MulAdd(load(gradient + i, size - i), scale * all(by.kick), load(momentum + i));
    store(kicked, momentum + i);
    store(hn::MulAdd(kicked, scale * all(by.drift), load(at + i, size - i)), at + i, size - i);
  }
}

// Box and Muller's method, with 32 bits for the radius and 32 for the angle.
void normals(const std::uint64_t* words, double* out, Index count) {
  const hn::RebindToUnsigned<Tag> as_bits;
  const auto uniform = [&](auto bits) HWY_ATTR {
    const Lanes from_one = hn::Or(hn::BitCast(Tag(), hn::ShiftLeft<20>(bits)), all(1));
    return from_one - all(1 - 0x1p-33);
  };
  for (Index i = 0; i < count; i += width) {
    const auto word = hn::LoadU(as_bits, words + i);
    const Lanes radius = hn::Sqrt(all(-2) * log_of(uniform(hn::ShiftRight<32>(word))));
    // The sine of a quarter of the angle, by Taylor's series, and then two doublings.
    const Lanes x = (uniform(word & hn::Set(as_bits, UINT32_MAX)) - all(0.5)) * all(std::numbers::pi / 2);
    const Lanes x2 = x * x;
    const Lanes late = cubic(x2, 1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000);
    const Lanes sine =
        x * hn::MulAdd((x2 * x2) * (x2 * x2), late, cubic(x2, 1, -1.0 / 6, 1.0 / 120, -1.0 / 5040));
    const Lanes half_sine = all(2) * sine * hn::Sqrt(all(1) - sine * sine);
    const Lanes half_cosine = all(1) - all(2) * sine * sine;
    store(radius * all(2) * half_sine * half_cosine, out + i + i / 8 * 8);
    store(radius * (all(1) - all(2) * half_sine * half_sine), out + i + i / 8 * 8 + 8);
  }
}

constexpr MomentumKernels functions{kick, extend, leap, normals};

}  // namespace
}  // namespace iruka::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace iruka::internal {

MomentumKernels momentum_kernels(InstructionSet set) { return *IRUKA_VERSION_FOR(set, functions); }

}  // namespace iruka::internal
#endif
