#include "numerics/simd/vector_math.hpp"

#include "numerics/simd/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numerics/simd/vector_math.cpp"
#include <hwy/foreach_target.h>

#include "numerics/simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace iruka::internal::HWY_NAMESPACE {
namespace {

// A loop with one exp or log in it keeps the processor busier than a loop with several, so the kernels make
// several passes.

void exp(const double* in, double* out, Index count) {
  for_each_vector(count,
                  [&](Index i, auto left) HWY_ATTR { store(exp_of(load(in + i, left)), out + i, left); });
}

void log(const double* in, double* out, Index count) {
  for_each_vector(count,
                  [&](Index i, auto left) HWY_ATTR { store(log_of(load(in + i, left)), out + i, left); });
}

// Past this e^t, g is 1 to rounding.
constexpr double largest_hazard = 50;

void inverse_cloglog(const double* t, double* g, Index count) {
  exp(t, g, count);
  for_each_vector(count, [&](Index i, auto left) HWY_ATTR {
    store(one_minus_exp(hn::Neg(hn::Min(load(g + i, left), all(largest_hazard)))), g + i, left);
  });
}

void log_inverse_cloglog(const double* location, const double* x, double shape, double* g, double* log_g,
                         double* by_location, double* by_shape, Index count) {
  // The first pass leaves t in log_g, and e^t in g.
  for_each_vector(count, [&](Index i, auto left) HWY_ATTR {
    const Lanes t = all(shape) * (load(location + i, left) - load(x + i, left));
    store(t, log_g + i, left);
    store(hn::Min(exp_of(t), all(largest_hazard)), g + i, left);
  });
  for_each_vector(count, [&](Index i, auto left) HWY_ATTR {
    const Lanes hazard = load(g + i, left);
    const Lanes value = one_minus_exp(hn::Neg(hazard));
    const Lanes by_t = hazard * (all(1) - value) / value;
    store(value, g + i, left);
    store(by_t * all(shape), by_location + i, left);
    store(by_t * load(log_g + i, left), by_shape + i, left);
  });
  // Far out, g is e^t, which no longer fits a double.
  for_each_vector(count, [&](Index i, auto left) HWY_ATTR {
    const Lanes t = load(log_g + i, left);
    store(hn::IfThenElse(t < all(-600), t, log_of(load(g + i, left))), log_g + i, left);
  });
}

struct WithSlope {
  Lanes value, slope;
};

// Stirling's series for log Gamma, which is right to rounding from 10 up.
HWY_INLINE WithSlope stirling(Lanes x) {
  const Lanes log_x = log_of(x);
  const Lanes r = all(1) / x;
  const Lanes s = r * r;
  const Lanes series = r * (all(1.0 / 12) - s * cubic(s, 1.0 / 360, -1.0 / 1260, 1.0 / 1680, -1.0 / 1188));
  const Lanes series_slope = s * (all(1.0 / 12) - s * cubic(s, 1.0 / 120, -1.0 / 252, 1.0 / 240, -1.0 / 132));
  return {(x - all(0.5)) * log_x - x + all(0.9189385332046727) + series, log_x - all(0.5) * r - series_slope};
}

// log(x (x + 1) ... (x + 9)). With u = x (x + 9), the factors pair off as u + 0, 8, 14, 18 and 20.
HWY_INLINE WithSlope log_rising(Lanes x) {
  const Lanes u = x * (x + all(9));
  const Lanes product = u * hn::MulAdd((u * u), (u * u), cubic(u, 40320, 12176, 1308, 60));
  const Lanes by_u = hn::MulAdd(all(5) * (u * u), (u * u), cubic(u, 40320, 24352, 3924, 240));
  return {log_of(product), by_u * (x + x + all(9)) / product};
}

// Small arguments are raised by 10, and brought back by Gamma(x + 1) = x Gamma(x).
void log_gamma(const double* x, double* value, double* slope, Index count) {
  for_each_vector(count, [&](Index i, auto left) HWY_ATTR {
    const Lanes y = load(x + i, left);
    const bool raised =
        !hn::AllFalse(Tag(), hn::And(y < all(10), hn::FirstN(Tag(), std::min<Index>(left, width))));
    const WithSlope whole = stirling(raised ? y + all(10) : y);
    const WithSlope added = raised ? log_rising(y) : WithSlope{all(0), all(0)};
    store(whole.value - added.value, value + i, left);
    store(whole.slope - added.slope, slope + i, left);
  });
}

HWY_INLINE Lanes log_mean_at(Lanes x, CountRegression at) {
  return hn::Min(hn::MulAdd(x, all(at.slope), all(at.intercept)), all(700));
}

CountSums negative_binomial(const double* k, const double* weights, const double* x, CountRegression at,
                            double* value, double* by_log_x, Index count) {
  const Lanes phi = all(at.dispersion);
  // The first passes leave the mean in by_log_x, and log(mean + phi) in value.
  for_each_vector(count, [&](Index i, auto left) HWY_ATTR {
    store(exp_of(log_mean_at(load(x + i, left), at)), by_log_x + i, left);
  });
  for_each_vector(count, [&](Index i, auto left)
                             HWY_ATTR { store(log_of(load(by_log_x + i, left) + phi), value + i, left); });

  Lanes sum = all(0);
  Lanes by_intercept = all(0);
  Lanes by_slope = all(0);
  Lanes by_phi = all(0);
  for_each_vector(count, [&](Index i, auto left) HWY_ATTR {
    const Lanes counts = load(k + i, left);
    const Lanes covariate = load(x + i, left);
    const Lanes mean = load(by_log_x + i, left);
    const Lanes log_sum = load(value + i, left);
    const Lanes weight = weights == nullptr ? inside(all(1), left) : load(weights + i, left);
    const Lanes power = hn::MulAdd(weight, phi, counts);
    const Lanes ratio = power / (mean + phi);
    const Lanes term = counts * log_mean_at(covariate, at) - power * log_sum;
    const Lanes by_log_mean = counts - mean * ratio;
    store(term, value + i, left);
    store(by_log_mean * covariate * all(at.slope), by_log_x + i, left);
    sum += term;
    by_intercept += by_log_mean;
    by_slope += by_log_mean * covariate;
    by_phi -= hn::MulAdd(weight, log_sum, ratio);
  });
  return {sum_of(sum), {sum_of(by_intercept), sum_of(by_slope), sum_of(by_phi)}};
}

template <std::size_t... column>
double count_logs(const double* k, const double* x, double factor, double dispersion, Index count) {
  const Lanes phi = all(dispersion);
  Lanes sum = all(0);
  for_each_vector(count, [&](Index i, auto left) HWY_ATTR {
    const Lanes product = (hn::MulAdd(load(x + column * count + i, left), all(factor), phi) * ...);
    sum = hn::MulAdd(inside(load(k + i, left) + phi, left), log_of(product), sum);
  });
  return sum_of(sum);
}

void thin_plate(const double* x, const double* y, double at_x, double at_y, double* out, Index count) {
  for_each_vector(count, [&](Index i, auto left) HWY_ATTR {
    const Lanes across = load(x + i, left) - all(at_x);
    const Lanes up = y == nullptr ? all(0) : load(y + i, left) - all(at_y);
    const Lanes squared = hn::MulAdd(across, across, up * up);
    store(squared * (y == nullptr ? hn::Abs(across) : all(0.5) * log_of(squared)), out + i, left);
  });
}

// Two sums, so that one addition need not wait for the other.
template <class... Arrays>
double sum_of_products(Index count, const Arrays*... arrays) {
  Lanes even = all(0);
  Lanes odd = all(0);
  Index i = 0;
  for (; i + 2 * width <= count; i += 2 * width) {
    even += (load(arrays + i) * ...);
    odd += (load(arrays + i + width) * ...);
  }
  for (; i < count; i += width) even += (load(arrays + i, count - i) * ...);
  return sum_of(even + odd);
}

double dot(const double* a, const double* b, Index count) { return sum_of_products(count, a, b); }

double weighted_dot(const double* a, const double* b, const double* c, Index count) {
  return sum_of_products(count, a, b, c);
}

void add_scaled(const double* a, double factor, const double* b, double* out, Index count) {
  Index i = 0;
  for (; i + width <= count; i += width) store(hn::MulAdd(load(b + i), all(factor), load(a + i)), out + i);
  for (; i < count; ++i) out[i] = a[i] + factor * b[i];
}

void scale(const double* a, const double* b, double* out, Index count) {
  for_each_vector(count, [&](Index i, auto left)
                             HWY_ATTR { store(load(a + i, left) * load(b + i, left), out + i, left); });
}

void multiply(const double* matrix, const double* in, double* out, Index rows, Index columns) {
  Index row = 0;
  for (; row + 2 * width <= rows; row += 2 * width) {
    Lanes upper = all(0);
    Lanes lower = all(0);
    for (Index j = 0; j < columns; ++j) {
      upper = hn::MulAdd(load(matrix + j * rows + row), all(in[j]), upper);
      lower = hn::MulAdd(load(matrix + j * rows + row + width), all(in[j]), lower);
    }
    store(upper, out + row);
    store(lower, out + row + width);
  }
  for (; row < rows; row += width) {
    Lanes sum = all(0);
    for (Index j = 0; j < columns; ++j)
      sum = hn::MulAdd(load(matrix + j * rows + row, rows - row), all(in[j]), sum);
    store(sum, out + row, rows - row);
  }
}

// Eight columns at once, so that the sums stay in registers.
template <std::size_t... column>
HWY_INLINE void add_eight_columns(const double* a, StridedMatrix b, double* out, Index rows, Index depth,
                                  std::index_sequence<column...>) {
  std::array sums{load(out + column * rows)...};
  for (Index k = 0; k < depth; ++k, b.data += b.down) {
    const Lanes part = load(a + k * rows);
    ((sums[column] = hn::MulAdd(part, all(b.data[column * b.across]), sums[column])), ...);
  }
  (store(sums[column], out + column * rows), ...);
}

void add_product(const double* a, StridedMatrix b, double* out, Index rows, Index depth, Index columns) {
  for (Index j = 0; j < columns; j += 8, b.data += 8 * b.across) {
    for (Index row = 0; row < rows; row += width)
      add_eight_columns(a + row, b, out + j * rows + row, rows, depth, std::make_index_sequence<8>());
  }
}

constexpr VectorMath functions{exp,
                               log,
                               inverse_cloglog,
                               log_inverse_cloglog,
                               log_gamma,
                               negative_binomial,
                               count_logs<0>,
                               count_logs<0, 1, 2, 3>,
                               thin_plate,
                               dot,
                               weighted_dot,
                               add_scaled,
                               scale,
                               multiply,
                               add_product};

}  // namespace
}  // namespace iruka::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace iruka::internal {

VectorMath vector_math_for(InstructionSet set) { return *IRUKA_VERSION_FOR(set, functions); }

const VectorMath& vector_math() {
  static const VectorMath best = vector_math_for(supported_instruction_sets().front());
  return best;
}

}  // namespace iruka::internal
#endif
