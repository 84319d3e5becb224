#include "models/capture/recapture/popan_kernel.hpp"

namespace iruka::internal::recapture {

double popan_kernel(const Counts& n, const Terms<double>& x, Vector& gradient) {
  using Array = Eigen::ArrayXd;
  const Index size = std::ssize(x.log_q);
  const Index steps = size - 1;
  const Array log_q = to_vector(x.log_q);
  const Array q = log_q.exp();
  const Array shares = to_vector(entry_shares(x));
  // After the last occasion every animal is as good as dead.
  Array dies = Array::Ones(size);
  Array lives = Array::Zero(size);
  Array psi = shares;
  double value = (n.known.array() * log_q).sum();
  for (Index t = 0; t < steps; ++t) {
    const double log_lives = x.log_lives(n, t);
    dies[t] = -std::expm1(log_lives);
    lives[t] = std::exp(log_lives);
    psi[t + 1] += psi[t] * q[t] * lives[t];
    value += (n.known[t] - n.last[t]) * log_lives;
  }
  const double f0 = std::exp(x.log_missed[0]);
  const double unseen = (psi * q * dies).sum();
  Array chi = dies;
  Array by_psi = n.first.array() / psi + f0 / unseen * q * dies;
  for (Index t = steps - 1; t >= 0; --t) {
    chi[t] += lives[t] * q[t + 1] * chi[t + 1];
    by_psi[t] += lives[t] * q[t] * by_psi[t + 1];
  }
  gradient.resize(size + 2 * steps + 1);
  gradient.head(size) = n.known.array() + by_psi * psi - n.first.array();
  double by_chi = 0;
  for (Index t = 0; t < steps; ++t) {
    by_chi += n.last[t] / chi[t];
    const double never = q[t + 1] * chi[t + 1];
    const double by_lives = psi[t] * q[t] * (by_psi[t + 1] - f0 / unseen) + by_chi * (never - 1);
    gradient[size + t] =
        (n.known[t] - n.last[t] + lives[t] * by_lives) * n.intervals[t] * logistic(-x.survival[t]);
    gradient[t + 1] += by_chi * lives[t] * never;
    by_chi *= lives[t] * q[t + 1];
  }
  gradient.segment(size + steps, steps) = (shares * (by_psi - (shares * by_psi).sum())).tail(steps);
  gradient[size + 2 * steps] = f0 * (digamma(n.animals + f0 + 1) - digamma(f0 + 1) + std::log(unseen));
  return value + (n.first.array() * psi.log() + n.last.array() * chi.log()).sum() +
         log_gamma(n.animals + f0 + 1) - log_gamma(f0 + 1) + f0 * std::log(unseen);
}

}  // namespace iruka::internal::recapture
