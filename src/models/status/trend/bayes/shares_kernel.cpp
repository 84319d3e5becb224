#include "models/status/trend/bayes/shares_kernel.hpp"

#include "numerics/simd/targets.hpp"
#include "numerics/simd/vector_math.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/status/trend/bayes/shares_kernel.cpp"
#include <hwy/foreach_target.h>

#include "numerics/simd/lanes.hpp"

// Each lane is a year. `y` is the first of them, and `i` the place of a block's cell in that year.
HWY_BEFORE_NAMESPACE();
namespace iruka::internal::trend::HWY_NAMESPACE {
namespace {

using namespace internal::HWY_NAMESPACE;

HWY_INLINE Lanes get(const Matrix& cells, Index i) { return load(cells.data() + i); }
HWY_INLINE void put(Lanes value, Matrix& cells, Index i) { store(value, cells.data() + i); }

// xi / sigma is its mean and SD given the cell's anchor, around a parameter of about unit variance. That is
// the non-centred form where sightings are few and the centred one where many. Returns the prior of `raw`.
HWY_INLINE Lanes set_effects(Cells& cells, Index y, Lanes sd, const double* delta, const double* raw) {
  constexpr Index longest_product = 8;
  const Index blocks = cells.raw.cols();
  Lanes log_prior = all(0);
  Lanes jacobian = all(1);
  for (Index j = 0, i = y; j < blocks; ++j, i += cells.raw.rows()) {
    const Lanes information = get(cells.information, i);
    const Lanes shrink = all(1) / (all(1) + sd * sd * information);
    const Lanes root_shrink = hn::Sqrt(shrink);
    const Lanes own = load(raw + j * cells.years + y, cells.years - y);
    const Lanes standard =
        sd * information * shrink * (get(cells.anchor, i) - all(delta[j])) + root_shrink * own;
    put(own, cells.raw, i);
    put(root_shrink, cells.root_shrink, i);
    put(standard, cells.standard, i);
    log_prior -= all(0.5) * standard * standard;
    jacobian *= root_shrink;
    if ((j + 1) % longest_product == 0 || j + 1 == blocks) {
      log_prior += log_of(jacobian);
      jacobian = all(1);
    }
  }
  return log_prior;
}

// p_yj is proportional to exp(delta_j + xi_yj). Returns the sum of N / u log(p_yj / exposure).
HWY_INLINE Lanes set_shares(Cells& cells, Index y, Lanes sd, const double* delta) {
  const Index blocks = cells.raw.cols();
  Lanes value = all(0);
  Lanes weights = all(0);
  Lanes exposure = all(1e-300);
  Lanes sightings = all(0);
  for (Index j = 0, i = y; j < blocks; ++j, i += cells.raw.rows()) {
    const Lanes log_weight = all(delta[j]) + sd * get(cells.standard, i);
    const Lanes weight = exp_of(log_weight);
    const Lanes seen = weight * get(cells.factor, i) * get(cells.inverse_unit, i);
    put(weight, cells.share, i);
    put(seen, cells.portion, i);
    weights += weight;
    exposure += seen;
    sightings += get(cells.sightings, i);
    value += get(cells.sightings, i) * log_weight;
  }
  const Lanes per_weight = all(1) / weights;
  const Lanes per_exposure = all(1) / exposure;
  for (Index j = 0, i = y; j < blocks; ++j, i += cells.raw.rows()) {
    put(get(cells.share, i) * per_weight, cells.share, i);
    put(get(cells.portion, i) * per_exposure, cells.portion, i);
  }
  const Lanes log_exposure = log_of(exposure);
  store(log_exposure - log_of(weights), cells.log_exposure.data() + y);
  return value - sightings * log_exposure;
}

// The chain rule through the two steps above. Returns the derivative by sigma.
HWY_INLINE Lanes chain_to_effects(Cells& cells, Index y, Lanes sd, const double* delta, double* by_delta,
                                  double* by_raw) {
  const Index blocks = cells.raw.cols();
  const Lanes by_total = load(cells.by_log_exposure.data() + y);
  Lanes by_portion = by_total;
  for (Index j = 0, i = y; j < blocks; ++j, i += cells.raw.rows()) by_portion -= get(cells.sightings, i);
  Lanes by_sd = all(0);
  for (Index j = 0, i = y; j < blocks; ++j, i += cells.raw.rows()) {
    const Lanes standard = get(cells.standard, i);
    const Lanes root_shrink = get(cells.root_shrink, i);
    const Lanes shrink = root_shrink * root_shrink;
    const Lanes pull = get(cells.information, i) * shrink;
    const Lanes gap = get(cells.anchor, i) - all(delta[j]);
    const Lanes excess = get(cells.sightings, i) + by_portion * get(cells.portion, i);
    const Lanes by_log_weight = excess - by_total * get(cells.share, i);
    const Lanes by_standard = sd * by_log_weight - standard;
    const Lanes standard_by_sd =
        pull * ((shrink + shrink - all(1)) * gap - sd * root_shrink * get(cells.raw, i));
    put(excess, cells.excess, i);
    store(by_standard * root_shrink, by_raw + j * cells.years + y, cells.years - y);
    by_delta[j] += sum_of(by_log_weight - sd * pull * by_standard);
    by_sd += by_log_weight * standard + by_standard * standard_by_sd - pull * sd;
  }
  return by_sd;
}

double share_out(Cells& cells, double sd, const double* delta, const double* raw) {
  Lanes value = all(0);
  for (Index y = 0; y < cells.years; y += width) value += set_effects(cells, y, all(sd), delta, raw);
  for (Index y = 0; y < cells.years; y += width) value += set_shares(cells, y, all(sd), delta);
  return sum_of(value);
}

double chain_back(Cells& cells, double sd, const double* delta, double* by_delta, double* by_raw) {
  Lanes by_sd = all(0);
  for (Index y = 0; y < cells.years; y += width)
    by_sd += chain_to_effects(cells, y, all(sd), delta, by_delta, by_raw);
  return sum_of(by_sd);
}

}  // namespace
}  // namespace iruka::internal::trend::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace iruka::internal::trend {

Cells::Cells(Index year_count, Index blocks) : years(year_count) {
  log_exposure = by_log_exposure = Vector::Zero(padded(years));
  sightings = inverse_unit = anchor = information = raw = standard = share = portion = excess = root_shrink =
      Matrix::Zero(padded(years), blocks);
  factor = Matrix::Ones(padded(years), blocks);
}

SharesKernel shares_kernel(InstructionSet set) {
  return {IRUKA_VERSION_FOR(set, share_out), IRUKA_VERSION_FOR(set, chain_back)};
}

}  // namespace iruka::internal::trend
#endif
