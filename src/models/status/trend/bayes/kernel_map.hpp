// The map from the sampler's parameters to those of model.hpp, written plainly. The kernel's log density is
// log_posterior at the mapped point, plus what the map adds, plus a constant. Only the tests evaluate it this
// way.
//
// Each part takes its parameters as standard normal errors about a normal approximation to its posterior,
// which removes the funnels. The Jacobian makes up the difference, so the posterior is that of the model.
#pragma once

#include "models/status/trend/bayes/kernel.hpp"
#include "models/status/trend/bayes/model.hpp"
#include "numerics/autodiff/small_matrices.hpp"

namespace iruka::internal::trend {

template <class T>
class KernelMap {
 public:
  KernelMap(const Sightings& data, const Kernel& kernel, Point<T> at)
      : data_(data), years_(data.t.size()), at_(at) {
    p_.tau = p_.omega = p_.sigma = 0;
    p_.w = p_.eta = std::vector<T>(years_, T(0));
    p_.delta.assign(data.blocks, T(0));
    p_.xi.assign(years_, p_.delta);
    const T of_slope = next();
    set_spreads();
    std::vector<T> of_curve{of_slope};
    while (std::ssize(of_curve) < 1 + levels() + (has_omega() ? years_ : 0)) of_curve.push_back(next());
    if (data.blocks > 1) {
      const T signed_sigma = next();
      p_.sigma = plain(signed_sigma) < 0 ? T(-signed_sigma) : signed_sigma;
      set_deltas(kernel.rough());
      set_effects(kernel.cells(), signed_sigma);
    }
    while (used_ < at.size()) p_.z.push_back(next());
    set_curve(of_curve);
  }

  [[nodiscard]] const Parameters<T>& parameters() const { return p_; }
  [[nodiscard]] T log_density() const { return log_posterior(data_, p_) + added_; }

 private:
  [[nodiscard]] bool has_tau() const { return data_.priors.tau_mean > 0; }
  [[nodiscard]] bool has_omega() const { return data_.priors.omega_mean > 0; }
  [[nodiscard]] Index levels() const { return has_tau() ? years_ : 1; }
  T next() { return at_[used_++]; }

  // The log of the one SD; or of the root sum of squares and the ratio of tau sqrt(mean gap) and omega.
  void set_spreads() {
    if (has_tau() && has_omega()) {
      const T whole = exp(next());
      const T ratio = exp(next());
      p_.omega = whole / sqrt(1 + square(ratio));
      p_.tau = p_.omega * ratio / sqrt((data_.t[years_ - 1] - data_.t[0]) / static_cast<double>(years_ - 1));
    } else if (has_tau() || has_omega()) {
      (has_tau() ? p_.tau : p_.omega) = exp(next());
    }
    if (has_tau()) added_ += log(p_.tau);
    if (has_omega()) added_ += log(p_.omega);
  }

  // No share changes when every delta moves alike. So the prior of their mean is taken out, and a firm one
  // put on their weighted mean departure from the rough fit.
  void set_deltas(const RoughFit& rough) {
    T sum = 0;
    T firmness = 0;
    T pull = 0;
    for (Index j = 0; j < data_.blocks; ++j) {
      const T sd = sqrt(rough.variance[j] + square(p_.sigma) * rough.variance_by_movement[j]);
      p_.delta[j] = rough.delta[j] + sd * next();
      added_ += log(sd);
      sum += p_.delta[j];
      firmness += 1 / square(sd);
      pull += (p_.delta[j] - rough.delta[j]) / square(sd);
    }
    added_ += normal<T>(pull / firmness, 1 / sqrt(firmness)) -
              normal<T>(sum, delta_prior_sd * sqrt(static_cast<double>(data_.blocks)));
  }

  // As if each cell's anchor were a normal observation of delta + xi, with the cell's information.
  void set_effects(const Cells& cells, const T& signed_sigma) {
    for (Index j = 0; j < data_.blocks; ++j) {
      for (Index y = 0; y < years_; ++y) {
        const T shrink = 1 / (1 + square(p_.sigma) * cells.information(y, j));
        p_.xi[y][j] =
            (1 - shrink) * (cells.anchor(y, j) - p_.delta[j]) + signed_sigma * sqrt(shrink) * next();
        added_ += log(p_.sigma * sqrt(shrink));
      }
    }
  }

  // The density exp(b'x - x'Qx / 2) of x = (r, log N_ref + w_y for each level, eta_y).
  struct Normal {
    MatrixOf<T> q;
    std::vector<T> b;

    void observe(const std::vector<std::pair<Index, double>>& terms, const T& value, const T& precision) {
      for (const auto& [i, weight] : terms) {
        b[i] += precision * value * weight;
        for (const auto& [k, other] : terms) q(i, k) += precision * weight * other;
      }
    }
  };

  // The priors, and log((n + 0.5) / exposure) for each year's n sightings, observed with the precision n +
  // 0.2.
  [[nodiscard]] Normal approximate_curve(Index size) const {
    std::vector<double> n(years_);
    std::vector<T> exposure(years_, T(0));
    for (Index i = 0; i < std::ssize(data_.counts); ++i) {
      const Count& count = data_.counts[i];
      T log_seen = log_share(p_, count.y, count.j);
      for (Index k = 0; k < data_.shared.cols(); ++k) log_seen += data_.shared(i, k) * p_.z[k];
      exposure[count.y] += exp(log_seen) / count.u;
      n[count.y] += count.n;
    }
    Normal x{MatrixOf<T>::Constant(size, size, T(0)), std::vector<T>(size, T(0))};
    x.observe({{0, 1}}, 0, 1 / square(slope_prior_sd));
    x.observe({{1, 1}}, data_.priors.centre, 1 / square(level_prior_sd));
    for (Index y = 0; y < years_; ++y) {
      std::vector<std::pair<Index, double>> seen{{0, data_.t[y]}, {has_tau() ? 1 + y : 1, 1}};
      if (has_tau() && y > 0)
        x.observe({{1 + y, 1}, {y, -1}}, 0, 1 / (square(p_.tau) * (data_.t[y] - data_.t[y - 1])));
      if (has_omega()) x.observe({seen.emplace_back(1 + levels() + y, 1)}, 0, 1 / square(p_.omega));
      x.observe(seen, log((n[y] + 0.5) / exposure[y]), n[y] + 0.2);
    }
    return x;
  }

  // Each x is its mean given the earlier ones, plus its SD times its parameter. A bounded r is a logistic
  // instead.
  void set_curve(const std::vector<T>& errors) {
    const Index size = std::ssize(errors);
    auto [q, b] = approximate_curve(size);
    for (Index k = size - 1; k > 0; --k) {
      for (Index i = 0; i < k; ++i) {
        if (plain(q(i, k)) == 0) continue;
        const T factor = q(i, k) / q(k, k);
        b[i] -= factor * b[k];
        for (Index j = 0; j < k; ++j) q(i, j) -= factor * q(k, j);
      }
    }
    std::vector<T> x;
    if (const std::vector<double>& range = data_.priors.range; !range.empty()) {
      const T within = logistic(errors[0]);
      x.push_back(log(range[0] + (range[1] - range[0]) * within));
      added_ += log(within * (1 - within)) - x[0];
    }
    for (Index k = std::ssize(x); k < size; ++k) {
      for (Index j = 0; j < k; ++j) b[k] -= q(k, j) * x[j];
      x.push_back(b[k] / q(k, k) + errors[k] / sqrt(q(k, k)));
      added_ -= log(q(k, k)) / 2;
    }
    p_.r = x[0];
    p_.log_n_ref = x[1];
    for (Index y = 0; y < levels(); ++y) p_.w[y] = x[1 + y] - x[1];
    if (has_omega()) p_.eta.assign(x.end() - years_, x.end());
  }

  const Sightings& data_;
  Index years_;
  Point<T> at_;
  std::size_t used_ = 0;
  Parameters<T> p_;
  T added_ = 0;  // the log Jacobian, and the change of prior in set_deltas
};

}  // namespace iruka::internal::trend
