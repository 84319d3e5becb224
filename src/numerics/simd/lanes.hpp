// Arithmetic on a vector register of doubles. Included once for each instruction set: see targets.hpp.
#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <numbers>

#include "base/limits.hpp"
#include "numerics/simd/tables.hpp"

#if defined(IRUKA_LANES_TOGGLE) == defined(HWY_TARGET_TOGGLE)
#ifdef IRUKA_LANES_TOGGLE
#undef IRUKA_LANES_TOGGLE
#else
#define IRUKA_LANES_TOGGLE
#endif

HWY_BEFORE_NAMESPACE();
namespace iruka::internal::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, 8>;
using Lanes = hn::Vec<Tag>;

constexpr auto width = static_cast<Index>(hn::MaxLanes(Tag()));

HWY_INLINE Lanes all(double value) { return hn::Set(Tag(), value); }
HWY_INLINE double sum_of(Lanes x) { return hn::GetLane(hn::SumOfLanes(Tag(), x)); }
HWY_INLINE Lanes load(const double* from) { return hn::LoadU(Tag(), from); }
HWY_INLINE void store(Lanes value, double* to) { hn::StoreU(value, Tag(), to); }

// For arrays with only `left` elements to go: lanes past the end are read as 0, and are not written.
HWY_INLINE Lanes load(const double* from, Index left) {
  if (HWY_LIKELY(left >= width)) return load(from);
#if HWY_MEM_OPS_MIGHT_FAULT
  Lanes value = all(0);
  for (Index i = left - 1; i >= 0; --i) value = hn::IfThenElse(hn::FirstN(Tag(), i + 1), all(from[i]), value);
  return value;
#else
  return hn::MaskedLoad(hn::FirstN(Tag(), left), Tag(), from);
#endif
}

HWY_INLINE void store(Lanes value, double* to, Index left) {
  if (HWY_LIKELY(left >= width)) return store(value, to);
#if HWY_MEM_OPS_MIGHT_FAULT
  std::array<double, width> buffer{};
  store(value, buffer.data());
  HWY_UNROLL(4)
  for (Index i = 0; i < width - 1; ++i) {
    if (i < left) to[i] = buffer[i];
  }
#else
  hn::BlendedStore(value, hn::FirstN(Tag(), left), Tag(), to);
#endif
}

// Sets the lanes past the end to 0.
HWY_INLINE Lanes inside(Lanes value, Index left) {
  return HWY_LIKELY(left >= width) ? value : hn::IfThenElseZero(hn::FirstN(Tag(), left), value);
}

// Calls visit(i, left) for the vector at each i. For whole vectors `left` is a constant, so their loop has no
// tests.
template <class Visit>
HWY_INLINE void for_each_vector(Index count, const Visit& visit) {
  Index i = 0;
  for (; i + width <= count; i += width) visit(i, std::integral_constant<Index, width>());
  if (i < count) visit(i, count - i);
}

// a + b x + c x^2 + d x^3, in two halves that need not wait for each other.
HWY_INLINE Lanes cubic(Lanes x, double a, double b, double c, double d) {
  return hn::MulAdd(x * x, hn::MulAdd(x, all(d), all(c)), hn::MulAdd(x, all(b), all(a)));
}

// Exp and log give up infinities and subnormal numbers, and for that take half the time of Highway's. With
// fused multiply-add a long series is the faster way; without it, a table and a short one.
constexpr bool uses_tables = HWY_NATIVE_FMA == 0;

using Bits = hn::Vec<hn::RebindToUnsigned<Tag>>;

HWY_INLINE Bits bits_of(Lanes x) { return hn::BitCast(hn::RebindToUnsigned<Tag>(), x); }
HWY_INLINE Bits all_bits(std::uint64_t value) { return hn::Set(hn::RebindToUnsigned<Tag>(), value); }
HWY_INLINE Lanes from_bits(Bits bits) { return hn::BitCast(Tag(), bits); }

// At the last bits of `index`.
HWY_INLINE Lanes look_up(const std::array<double, tables::size>& table, Bits index) {
  return hn::GatherIndex(Tag(), table.data(),
                         hn::BitCast(hn::RebindToSigned<Tag>(), hn::And(index, all_bits(tables::size - 1))));
}

// x = k log(2) / parts + rest. `steps` ends in k + parts / 2, and above that the bias of an exponent.
struct Reduced {
  Bits steps;
  Lanes rest;
};

template <int parts>
HWY_INLINE Reduced reduce(Lanes x) {
  constexpr double ln2_high = 0x1.62e42feep-1 / parts;
  constexpr double ln2_low = 0x1.a39ef35793c76p-33 / parts;
  // Adding this rounds to a whole number.
  constexpr int offset = 1023 * parts + parts / 2;
  const Lanes rounder = all(0x1.8p52 + offset);
  const Lanes rounded = hn::MulAdd(x, all(std::numbers::log2e * parts), rounder);
  const Lanes k = rounded - rounder;
  return {bits_of(rounded), hn::NegMulAdd(k, all(ln2_low), hn::NegMulAdd(k, all(ln2_high), x))};
}

// e^x = power (1 + rest), where `power` is a power of 2. |x| is at most 700.
struct Exponential {
  Lanes power, rest;
};

HWY_INLINE Exponential series_exponential(Lanes x) {
  const auto [steps, r] = reduce<1>(x);
  const Lanes r4 = (r * r) * (r * r);
  const Lanes series =
      hn::MulAdd(r4,
                 hn::MulAdd(r4, cubic(r, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800),
                            cubic(r, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880)),
                 cubic(r, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120));
  return {from_bits(hn::ShiftLeft<52>(steps)), hn::MulAdd(r * r, series, r)};
}

HWY_INLINE Exponential tabled_exponential(Lanes x) {
  const auto [steps, r] = reduce<tables::size>(x);
  const Lanes entry = look_up(tables::powers, steps);
  const Lanes series = hn::MulAdd(r * r, cubic(r, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120), r);
  return {from_bits(hn::ShiftLeft<52>(hn::ShiftRight<tables::bits>(steps))),
          hn::MulAdd(series, entry + all(1), entry)};
}

HWY_INLINE Exponential exponential(Lanes x) {
  return uses_tables ? tabled_exponential(x) : series_exponential(x);
}

// Arguments beyond +-700 are taken as +-700.
HWY_INLINE Lanes exp_of(Lanes x) {
  const Exponential e = exponential(hn::Min(hn::Max(x, all(-700)), all(700)));
  return hn::MulAdd(e.power, e.rest, e.power);
}

// 1 - e^x, for x from -700 to 700.
HWY_INLINE Lanes one_minus_exp(Lanes x) {
  const Exponential e = exponential(x);
  return hn::NegMulAdd(e.power, e.rest, all(1) - e.power);
}

// x = 2^k m, where m is from `least` to twice that. Arguments under 1e-300 are taken as that.
struct Binary {
  Lanes k, m;
};

HWY_INLINE Binary binary_of(Lanes x, double least) {
  const Bits bits = bits_of(hn::Max(x, all(1e-300)));
  const Bits one = bits_of(all(1));
  const Bits exponent = hn::ShiftRight<52>(bits + (one - bits_of(all(least))));
  return {hn::Or(from_bits(exponent), all(0x1p52)) - all(0x1p52 + 1023),
          from_bits(bits - hn::ShiftLeft<52>(exponent) + one)};
}

// log m = 2 artanh((m - 1) / (m + 1)).
HWY_INLINE Lanes series_log(Lanes x) {
  const auto [k, m] = binary_of(x, std::numbers::sqrt2 / 2);
  const Lanes z = (m - all(1)) / (m + all(1));
  const Lanes s = z * z;
  const Lanes s4 = (s * s) * (s * s);
  const Lanes series = hn::MulAdd(s4,
                                  hn::MulAdd(s4, hn::MulAdd(s, all(2.0 / 19), all(2.0 / 17)),
                                             cubic(s, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15)),
                                  cubic(s, 2, 2.0 / 3, 2.0 / 5, 2.0 / 7));
  return hn::MulAdd(z, series, k * all(std::numbers::ln2));
}

// The same series gives log(m / c), where c is m rounded to an entry of the table.
HWY_INLINE Lanes tabled_log(Lanes x) {
  constexpr int dropped = 52 - tables::bits;
  const auto [k, m] = binary_of(x, 0.75 - 0.25 / tables::size);
  const Bits entry = hn::ShiftRight<dropped>(bits_of(m) + all_bits(std::uint64_t{1} << (dropped - 1)));
  const Lanes c = from_bits(hn::ShiftLeft<dropped>(entry));
  const Lanes z = (m - c) / (m + c);
  const Lanes series = hn::MulAdd(z * z, hn::MulAdd(z * z, all(2.0 / 5), all(2.0 / 3)), all(2));
  return hn::MulAdd(z, series, hn::MulAdd(k, all(std::numbers::ln2), look_up(tables::logs, entry)));
}

// Arguments under 1e-300 are taken as that.
HWY_INLINE Lanes log_of(Lanes x) { return uses_tables ? tabled_log(x) : series_log(x); }

}  // namespace iruka::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
