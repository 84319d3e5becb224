#include "models/status/trend/bootstrap/years_kernel.hpp"

#include <cmath>
#include <span>

#include "numerics/simd/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/status/trend/bootstrap/years_kernel.cpp"
#include <hwy/foreach_target.h>

#include "numerics/simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace iruka::internal::trend::HWY_NAMESPACE {
namespace {

using namespace internal::HWY_NAMESPACE;
using Mask = hn::Mask<Tag>;
using Field = ByYear BlockYears::*;
using Factor = Pivot BlockYears::*;

// Unsurveyed blocks are scaled to hold what the surveyed ones leave, if that is more than this.
constexpr double least_remainder = 0.01;

HWY_INLINE bool every(Mask mask) { return hn::AllTrue(Tag(), mask); }
HWY_INLINE bool none(Mask mask) { return hn::AllFalse(Tag(), mask); }

// Each lane is a year, from `first` on. They take their steps together until all have arrived.
class Integrals {
 public:
  HWY_INLINE Integrals(YearGroup& group, Index first, const double* delta, double sd)
      : group_(group),
        blocks_(group.blocks),
        first_(first),
        delta_(delta),
        precision_(all(1 / (sd * sd))),
        log_total_(get(group.log_total)),
        total_(exp_of(log_total_)),
        counted_(sum(&BlockYears::count)) {}

  bool run() {
    if (!find_mode() || !every(factor(&BlockYears::expected, all(0)))) return false;
    put(value_ + half_log_determinant(), group_.value);
    set_slopes();
    return true;
  }

 private:
  [[nodiscard]] HWY_INLINE Lanes get(const ByYear& values) const { return load(&values[first_]); }
  HWY_INLINE void put(Lanes value, ByYear& values) const { store(value, &values[first_]); }
  [[nodiscard]] HWY_INLINE Lanes delta_of(const BlockYears& block) const {
    return all(delta_[&block - blocks_.data()]);
  }
  [[nodiscard]] HWY_INLINE Mask is_unsurveyed(const BlockYears& block) const {
    return get(block.surveyed) == all(0);
  }
  [[nodiscard]] HWY_INLINE Lanes sum(Field a) const {
    Lanes total = all(0);
    for (const BlockYears& block : blocks_) total += get(block.*a);
    return total;
  }
  [[nodiscard]] HWY_INLINE Lanes dot(Field a, Field b) const {
    Lanes total = all(0);
    for (const BlockYears& block : blocks_) total += get(block.*a) * get(block.*b);
    return total;
  }
  HWY_INLINE void copy(Field from, Field to) const {
    for (BlockYears& block : blocks_) put(get(block.*from), block.*to);
  }

  // Makes shares of log_p, and sets xi, mu and the value: half the Poisson deviance plus xi'xi / (2 sigma^2).
  void evaluate(Lanes least) {
    Lanes seen = all(0);
    Lanes unseen = all(0);
    for (BlockYears& block : blocks_) {
      const Lanes weight = exp_of(get(block.log_p));
      put(weight, block.p);
      seen += weight * get(block.surveyed);
      unseen += hn::IfThenElseZero(is_unsurveyed(block), weight);
    }
    const Mask fills = hn::And(unseen > all(0), all(1) - seen > least);
    const Lanes of_seen = hn::IfThenElse(fills, all(1), all(1) / (seen + unseen));
    const Lanes of_unseen = hn::IfThenElse(fills, (all(1) - seen) / unseen, of_seen);
    const Lanes shift = log_of(of_unseen);
    Lanes level = all(0);
    value_ = excess_ = total_ * seen * of_seen - counted_;
    for (BlockYears& block : blocks_) {
      const Mask unsurveyed = is_unsurveyed(block);
      const Lanes log_p = get(block.log_p) + hn::IfThenZeroElse(hn::AndNot(unsurveyed, fills), shift);
      const Lanes p = get(block.p) * hn::IfThenElse(unsurveyed, of_unseen, of_seen);
      put(log_p, block.log_p);
      put(p, block.p);
      put(total_ * p * get(block.surveyed), block.mu);
      level += log_p - delta_of(block);
      value_ -= get(block.count) * (log_p + log_total_ - get(block.log_count));
    }
    level *= all(1 / static_cast<double>(blocks_.size()));
    for (BlockYears& block : blocks_) put(get(block.log_p) - delta_of(block) - level, block.xi);
    value_ += all(0.5) * precision_ * dot(&BlockYears::xi, &BlockYears::xi);
  }

  // Of J' diag(mu) J + I / sigma^2 - excess (diag(p) - p p'), with J = I - 1 p'. With no excess that is the
  // expected information. Returns where it is positive definite.
  HWY_INLINE Mask factor(Factor into, Lanes excess) const {
    // What is left of the term of rank two is pp p p' + pm (p mu' + mu p') + mm mu mu'.
    Lanes pp = counted_ + excess_ + excess;
    Lanes pm = all(-1);
    Lanes mm = all(0);
    Mask positive = hn::FirstN(Tag(), width);
    for (BlockYears& block : blocks_) {
      const Lanes p = get(block.p);
      const Lanes mu = get(block.mu);
      const Lanes with_p = pp * p + pm * mu;
      const Lanes with_mu = pm * p + mm * mu;
      const Lanes pivot = (mu + precision_ - excess * p) + (with_p * p + with_mu * mu);
      positive = hn::And(positive, pivot > all(0));
      const Lanes inverse = all(1) / pivot;
      put(inverse, (block.*into).inverse);
      put(with_p * inverse, (block.*into).by_p);
      put(with_mu * inverse, (block.*into).by_mu);
      pp -= with_p * with_p * inverse;
      pm -= with_p * with_mu * inverse;
      mm -= with_mu * with_mu * inverse;
    }
    return positive;
  }

  // Overwrites `right` with the curvature's inverse times it.
  HWY_INLINE void solve(Factor factors, Field right) const {
    Lanes of_p = all(0);
    Lanes of_mu = all(0);
    for (BlockYears& block : blocks_) {
      const Pivot& pivot = block.*factors;
      const Lanes x = get(block.*right) - get(block.p) * of_p - get(block.mu) * of_mu;
      of_p += get(pivot.by_p) * x;
      of_mu += get(pivot.by_mu) * x;
      put(x * get(pivot.inverse), block.*right);
    }
    of_p = of_mu = all(0);
    for (Index j = std::ssize(blocks_) - 1; j >= 0; --j) {
      BlockYears& block = blocks_[j];
      const Pivot& pivot = block.*factors;
      const Lanes x = get(block.*right) - get(pivot.by_p) * of_p - get(pivot.by_mu) * of_mu;
      of_p += get(block.p) * x;
      of_mu += get(block.mu) * x;
      put(x, block.*right);
    }
  }

  // The diagonal of the expected information's inverse W. pp, pm and mm are p'Wp, p'W mu and mu'W mu over
  // the later blocks.
  HWY_INLINE void invert_diagonal(Field into) const {
    Lanes pp = all(0);
    Lanes pm = all(0);
    Lanes mm = all(0);
    for (Index j = std::ssize(blocks_) - 1; j >= 0; --j) {
      BlockYears& block = blocks_[j];
      const Lanes by_p = get(block.expected.by_p);
      const Lanes by_mu = get(block.expected.by_mu);
      const Lanes with_p = pp * by_p + pm * by_mu;
      const Lanes with_mu = pm * by_p + mm * by_mu;
      const Lanes own = get(block.expected.inverse) + with_p * by_p + with_mu * by_mu;
      const Lanes p = get(block.p);
      const Lanes mu = get(block.mu);
      put(own, block.*into);
      pp += p * (own * p - with_p - with_p);
      pm += p * (own * mu - with_mu) - mu * with_p;
      mm += mu * (own * mu - with_mu - with_mu);
    }
  }

  // Near a saddle, unsurveyed blocks are about level, and the way down gives more to the one with the
  // greatest delta. Returns where that helped.
  Mask favour_leader(Mask stuck) {
    stuck = hn::And(stuck, sum(&BlockYears::surveyed) < all(static_cast<double>(blocks_.size()) - 1));
    if (none(stuck)) return stuck;
    Lanes lead = all(-HUGE_VAL);
    for (const BlockYears& block : blocks_)
      lead = hn::IfThenElse(is_unsurveyed(block), hn::Max(lead, delta_of(block)), lead);
    copy(&BlockYears::log_p, &BlockYears::from);
    Mask waiting = stuck;
    for (BlockYears& block : blocks_) {
      const Mask leads = hn::And(waiting, hn::And(is_unsurveyed(block), delta_of(block) == lead));
      waiting = hn::AndNot(leads, waiting);
      put(get(block.log_p) + hn::IfThenElseZero(leads, all(0.7)), block.log_p);
    }
    const Lanes before = value_;
    evaluate(hn::IfThenZeroElse(stuck, all(least_remainder)));
    const Mask helped = hn::And(stuck, value_ < before);
    for (BlockYears& block : blocks_)
      put(hn::IfThenElse(helped, get(block.log_p), get(block.from)), block.log_p);
    evaluate(all(least_remainder));
    return helped;
  }

  // Newton's step for xi. Returns its longest element.
  HWY_INLINE Lanes set_step() const {
    for (BlockYears& block : blocks_)
      put(get(block.mu) - get(block.count) - excess_ * get(block.p) + precision_ * get(block.xi), block.step);
    solve(&BlockYears::observed, &BlockYears::step);
    Lanes reach = all(0);
    for (const BlockYears& block : blocks_) reach = hn::Max(reach, hn::Abs(get(block.step)));
    return reach;
  }

  // The counts hold the surveyed shares firmly, so a step keeps to their straight line and bends the others.
  HWY_INLINE void take_step(Lanes length, Mask resting) {
    const Lanes common = dot(&BlockYears::p, &BlockYears::step);
    const Lanes enough = value_ + all(1e-13) * (all(1) + counted_);
    copy(&BlockYears::log_p, &BlockYears::from);
    for (int attempt = 0; attempt < 30; ++attempt) {
      for (BlockYears& block : blocks_)
        put(get(block.from) - hn::IfThenZeroElse(resting, length * (get(block.step) - common)), block.log_p);
      evaluate(all(least_remainder));
      const Mask taken = hn::Or(resting, value_ < enough);
      if (every(taken)) return;
      length = hn::IfThenElse(taken, length, length / all(3));
    }
  }

  // Leaves the factors of the observed information at the mode.
  bool find_mode() {
    evaluate(all(least_remainder));
    for (int iteration = 0; iteration < 200; ++iteration) {
      const Mask convex = factor(&BlockYears::observed, excess_);
      Mask helped = hn::FirstN(Tag(), 0);
      if (!every(convex)) {
        helped = favour_leader(hn::Not(convex));
        if (!every(factor(&BlockYears::observed, hn::IfThenElseZero(convex, excess_)))) return false;
      }
      const Lanes reach = set_step();
      const Mask arrived = hn::And(convex, reach < all(1e-8));
      if (every(arrived)) return true;
      take_step(hn::Min(all(1), all(4) / reach), hn::Or(arrived, helped));
    }
    return false;
  }

  // log|H| / 2 for the expected information H. Scaling by 1 / sigma^2 adds the normal's constant.
  [[nodiscard]] HWY_INLINE Lanes half_log_determinant() const {
    constexpr Index longest_product = 8;
    Lanes logs = all(0);
    Lanes product = all(1);
    for (Index j = 1; j <= std::ssize(blocks_); ++j) {
      product *= get(blocks_[j - 1].expected.inverse) * precision_;
      if (j % longest_product != 0 && j < std::ssize(blocks_)) continue;
      logs += log_of(product);
      product = all(1);
    }
    return all(-0.5) * logs;
  }

  // The slopes of the whole, in which the mode moves too. With d_j = e_j - p and W = H^-1, they need
  // q_j = d_j' W d_j, and v = the sum of mu_j d_j.
  HWY_INLINE void set_slopes() const {
    constexpr Field w_p = &BlockYears::from;
    constexpr Field w_v = &BlockYears::step;
    constexpr Field pull = &BlockYears::work;  // of the determinant on the mode
    const Lanes expected = counted_ + excess_;
    copy(&BlockYears::p, w_p);
    for (BlockYears& block : blocks_) put(get(block.mu) - expected * get(block.p), block.*w_v);
    solve(&BlockYears::expected, w_p);
    solve(&BlockYears::expected, w_v);
    invert_diagonal(pull);
    const Lanes trace = sum(pull);
    const Lanes p_w_p = dot(&BlockYears::p, w_p);
    for (BlockYears& block : blocks_) {
      const Lanes q = get(block.*pull) - all(2) * get(block.*w_p) + p_w_p;
      put(all(0.5) * get(block.mu) * q, block.*pull);
    }
    Lanes by_log_total = sum(pull);
    const Lanes common = by_log_total - dot(&BlockYears::p, w_v);
    for (BlockYears& block : blocks_)
      put(get(block.*pull) - get(block.p) * (common + get(block.*w_v)), block.*pull);
    solve(&BlockYears::observed, pull);

    Lanes spread = trace;
    for (BlockYears& block : blocks_) {
      const Lanes xi = get(block.xi);
      put(precision_ * (get(block.*pull) - xi), block.by_delta);
      by_log_total -= get(block.*pull) * (get(block.mu) - expected * get(block.p));
      spread += xi * (xi - all(2) * get(block.*pull));
    }
    put(excess_ + by_log_total, group_.by_log_total);
    put(all(static_cast<double>(blocks_.size())) - precision_ * spread, group_.by_log_sd);
  }

  YearGroup& group_;
  std::span<BlockYears> blocks_;
  Index first_;
  const double* delta_;
  Lanes precision_, log_total_, total_, counted_;
  Lanes value_ = all(0), excess_ = all(0);  // the second is the sum of mu - count
};

bool integrate_years(YearGroup& group, const double* delta, double sd) {
  for (Index first = 0; first < group.years; first += width) {
    if (!Integrals(group, first, delta, sd).run()) return false;
  }
  return true;
}

}  // namespace
}  // namespace iruka::internal::trend::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace iruka::internal::trend {

YearsKernel years_kernel(InstructionSet set) { return IRUKA_VERSION_FOR(set, integrate_years); }

}  // namespace iruka::internal::trend
#endif
