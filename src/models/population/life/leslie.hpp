// A Leslie matrix of females over the ages x = 0 to max_age (Hashimoto 2015, II-1).
//
//   n_0(t + 1) = sum of F_x n_x(t),  n_x+1(t + 1) = P_x n_x(t),  F_x = P_x m_x
//
// Its growth lambda solves the Euler-Lotka equation: the sum of l_x F_x / lambda^(x + 1) is 1, where l_x is
// the chance of reaching age x.
#pragma once

#include "numerics/linear/matrix.hpp"

namespace iruka::internal {

// lambda, from each l_x F_x. It is 0 without offspring.
double lotka_root(const Vector& offspring);
// The mean of x + 1 over those offspring.
double mean_age_of_parents(const Vector& offspring);

struct Leslie {
  Vector survival;  // P_x
  Vector calves;    // m_x: female calves for each female

  // l_x F_x
  [[nodiscard]] Vector lifetime_offspring() const;
  [[nodiscard]] double growth() const { return lotka_root(lifetime_offspring()); }
  // Shares that sum to 1.
  [[nodiscard]] Vector stable_ages(double growth) const;
  // The offspring still to come at each age, discounted by `growth`.
  [[nodiscard]] Vector future_offspring(double growth) const;
  // Moves the numbers at each age on by a year.
  void advance(Vector& numbers) const;
};

}  // namespace iruka::internal
