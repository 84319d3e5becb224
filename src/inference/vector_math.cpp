// Highway compiles this file once for each instruction set.
#include "inference/vector_math.hpp"

#include <algorithm>
#include <array>

#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "inference/vector_math.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace iruka::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, 8>;
using Lanes = hn::Vec<Tag>;

HWY_INLINE Lanes all(double value) { return hn::Set(Tag(), value); }
HWY_INLINE Index width() { return static_cast<Index>(hn::Lanes(Tag())); }

// Reads up to a vector's worth; lanes past the end hold 1.
HWY_INLINE Lanes load(const double* from, Index left) {
  if (left >= width()) return hn::LoadU(Tag(), from);
#if HWY_MEM_OPS_MIGHT_FAULT
  std::array<double, 8> buffer{1, 1, 1, 1, 1, 1, 1, 1};
  std::copy_n(from, left, buffer.data());
  return hn::LoadU(Tag(), buffer.data());
#else
  const auto inside = hn::FirstN(Tag(), left);
  return hn::IfThenElse(inside, hn::MaskedLoad(inside, Tag(), from), all(1));
#endif
}

HWY_INLINE void store(Lanes value, double* to, Index left) {
  if (left >= width()) {
    hn::StoreU(value, Tag(), to);
    return;
  }
#if HWY_MEM_OPS_MIGHT_FAULT
  std::array<double, 8> buffer{};
  hn::StoreU(value, Tag(), buffer.data());
  std::copy_n(buffer.data(), left, to);
#else
  hn::BlendedStore(value, hn::FirstN(Tag(), left), Tag(), to);
#endif
}

HWY_INLINE Lanes exp_of(Lanes x) { return hn::Exp(Tag(), hn::Min(hn::Max(x, all(-700)), all(700))); }
HWY_INLINE Lanes log_of(Lanes x) { return hn::Log(Tag(), hn::Max(x, all(1e-300))); }

void exp(const double* in, double* out, Index count) {
  for (Index i = 0; i < count; i += width()) store(exp_of(load(in + i, count - i)), out + i, count - i);
}

void log(const double* in, double* out, Index count) {
  for (Index i = 0; i < count; i += width()) store(log_of(load(in + i, count - i)), out + i, count - i);
}

void inverse_cloglog(const double* t, double* g, double* log_slope, Index count) {
  for (Index i = 0; i < count; i += width()) {
    const Lanes u = hn::Min(exp_of(load(t + i, count - i)), all(50));
    const Lanes value = hn::Neg(hn::Expm1(Tag(), hn::Neg(u)));
    store(value, g + i, count - i);
    store(u * (all(1) - value) / value, log_slope + i, count - i);
  }
}

// Stirling's series at x + 10, brought back by Gamma(x + 1) = x Gamma(x).
void log_gamma(const double* x, double* value, double* slope, Index count) {
  for (Index i = 0; i < count; i += width()) {
    Lanes y = load(x + i, count - i);
    Lanes rising = all(1);
    Lanes rising_slope = all(0);
    for (int step = 0; step < 10; ++step) {
      rising_slope = hn::MulAdd(rising_slope, y, rising);
      rising = rising * y;
      y = y + all(1);
    }
    const Lanes log_y = log_of(y);
    const Lanes r = all(1) / y;
    const Lanes s = r * r;
    const Lanes series =
        r * (all(1.0 / 12) -
             s * (all(1.0 / 360) - s * (all(1.0 / 1260) - s * (all(1.0 / 1680) - s * all(1.0 / 1188)))));
    const Lanes series_slope =
        s * (all(1.0 / 12) -
             s * (all(1.0 / 120) - s * (all(1.0 / 252) - s * (all(1.0 / 240) - s * all(1.0 / 132)))));
    store((y - all(0.5)) * log_y - y + all(0.9189385332046727) + series - log_of(rising), value + i,
          count - i);
    store(log_y - all(0.5) * r - series_slope - rising_slope / rising, slope + i, count - i);
  }
}

void negative_binomial(const double* k, const double* eta, double phi, double* value, double* by_eta,
                       double* by_phi, Index count) {
  for (Index i = 0; i < count; i += width()) {
    const Lanes counts = load(k + i, count - i);
    const Lanes log_mean = hn::Min(load(eta + i, count - i), all(700));
    const Lanes mean = exp_of(log_mean);
    const Lanes log_sum = log_of(mean + all(phi));
    const Lanes ratio = (counts + all(phi)) / (mean + all(phi));
    store(counts * log_mean - (counts + all(phi)) * log_sum, value + i, count - i);
    store(counts - mean * ratio, by_eta + i, count - i);
    store(hn::Neg(log_sum + ratio), by_phi + i, count - i);
  }
}

void multiply(const double* matrix, const double* in, double* out, Index stride, Index columns) {
  for (Index row = 0; row < stride; row += width()) {
    // Two sums, so that one addition need not wait for the other.
    Lanes even = all(0);
    Lanes odd = all(0);
    for (Index j = 0; j < columns; j += 2) {
      even = hn::MulAdd(hn::LoadU(Tag(), matrix + j * stride + row), all(in[j]), even);
      if (j + 1 < columns)
        odd = hn::MulAdd(hn::LoadU(Tag(), matrix + (j + 1) * stride + row), all(in[j + 1]), odd);
    }
    hn::StoreU(even + odd, Tag(), out + row);
  }
}

void subtract_ranks(std::int32_t* totals, Index size, const std::int32_t* numbers, Index count) {
  const hn::CappedTag<std::int32_t, 8> tag;
  const auto lanes = static_cast<Index>(hn::Lanes(tag));
  for (std::int32_t* at = totals; at < totals + size; at += 4 * lanes) {
    std::array<hn::Vec<decltype(tag)>, 4> before;
    HWY_UNROLL(4)
    for (Index k = 0; k < 4; ++k) before[k] = hn::LoadU(tag, at + k * lanes);
    auto after = before;
    for (Index i = 0; i < count; ++i) {
      const auto number = hn::Set(tag, numbers[i]);
      // A true comparison is -1.
      HWY_UNROLL(4)
      for (Index k = 0; k < 4; ++k) after[k] = after[k] + hn::VecFromMask(tag, number < before[k]);
    }
    HWY_UNROLL(4)
    for (Index k = 0; k < 4; ++k) hn::StoreU(after[k], tag, at + k * lanes);
  }
}

}  // namespace

constexpr VectorMath functions(const char* name) {
  return {name, exp, log, inverse_cloglog, log_gamma, negative_binomial, multiply, subtract_ranks};
}

}  // namespace iruka::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace iruka {

// The compiler's own test of the processor stands in for Highway's, whose shared library spends some
// milliseconds calibrating a timer at every start.
std::vector<VectorMath> supported_vector_math() {
  std::vector<VectorMath> supported;
#if HWY_TARGETS & HWY_AVX2
  const bool avx2 =
      __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2");
#if HWY_TARGETS & HWY_AVX3
  if (avx2 && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512bw")) {
    supported.push_back(N_AVX3::functions("AVX-512"));
  }
#endif
  if (avx2) supported.push_back(N_AVX2::functions("AVX2"));
#endif
  supported.push_back(HWY_STATIC_DISPATCH(functions)("baseline"));
  return supported;
}

const VectorMath& vector_math() {
  static const VectorMath best = supported_vector_math().front();
  return best;
}

}  // namespace iruka
#endif
