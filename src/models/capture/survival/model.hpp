// The Cormack-Jolly-Seber likelihood, conditional on first capture (Lebreton et al. 1992).
//
//   phi_t = logistic(x_t' beta)^(years in interval t)   the chance of living through interval t
//   p_t   = logistic(z_t' gamma)                        of being seen at its end; 0 if not looked for
//   chi_t = 1 - phi_t + phi_t (1 - p_t) chi_(t+1)       of never being seen after occasion t
//
// Fits use kernel.hpp, which is tested against this.
#pragma once

#include "models/capture/survival/predictors.hpp"
#include "numerics/autodiff/dual.hpp"

namespace iruka::internal::survival {

template <class T>
T history_likelihood(const History& animal, const std::vector<T>& phi, const std::vector<T>& p) {
  T chance = 1;
  for (Index t = animal.first(); t < animal.last(); ++t)
    chance *= phi[t] * (animal.seen[t + 1] == '1' ? p[t] : T(1 - p[t]));
  T chi = 1;
  for (Index t = std::ssize(phi) - 1; t >= animal.last(); --t) chi = 1 - phi[t] + phi[t] * (1 - p[t]) * chi;
  return animal.released ? T(chance * chi) : chance;
}

template <class T>
T log_likelihood(const Histories& histories, const Predictors& x, Point<T> at) {
  const Point<T> beta = at.first(x.survival.matrix.cols());
  const Point<T> gamma = at.last(x.recapture.matrix.cols());
  const Index intervals = std::ssize(x.intervals);
  std::vector<T> phi(intervals);
  std::vector<T> p(intervals);
  T sum = 0;
  for (std::size_t i = 0; i < histories.records.size(); ++i) {
    const History& animal = histories.records[i];
    for (Index t = 0; t < intervals; ++t) {
      const Index cell = x.profiles.of_row[i] * intervals + t;
      phi[t] = pow(logistic(linear_predictor(x.survival.matrix, cell, beta)), x.intervals[t]);
      p[t] = animal.seen[t + 1] == '.' ? T(0) : logistic(linear_predictor(x.recapture.matrix, cell, gamma));
    }
    sum += animal.count * log(history_likelihood(animal, phi, p));
  }
  return sum;
}

}  // namespace iruka::internal::survival
