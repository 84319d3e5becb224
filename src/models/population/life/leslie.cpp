#include "models/population/life/leslie.hpp"

#include <algorithm>
#include <cmath>

namespace iruka::internal {

// Newton's method on the log of the sum, which is convex in the log of 1 / growth.
double lotka_root(const Vector& offspring) {
  if (!(offspring.sum() > 0)) return 0;
  double discount = 1;
  for (int iteration = 0; iteration < 100; ++iteration) {
    double sum = 0;
    double slope = 0;
    for (Index age = offspring.size() - 1; age >= 0; --age) {
      sum = (sum + offspring[age]) * discount;
      slope = slope * discount + sum;
    }
    const double step = std::clamp(-std::log(sum) * sum / slope, -1.0, 1.0);
    discount *= std::exp(step);
    if (std::abs(step) < 1e-9) break;
  }
  return 1 / discount;
}

double mean_age_of_parents(const Vector& offspring) {
  return offspring.dot(Vector::LinSpaced(offspring.size(), 1, static_cast<double>(offspring.size()))) /
         offspring.sum();
}

Vector Leslie::lifetime_offspring() const {
  Vector offspring(survival.size());
  double alive = 1;
  for (Index age = 0; age < offspring.size(); ++age) {
    alive *= survival[age];
    offspring[age] = alive * calves[age];
  }
  return offspring;
}

Vector Leslie::stable_ages(double growth) const {
  Vector shares = Vector::Ones(survival.size());
  for (Index age = 1; age < shares.size(); ++age) shares[age] = shares[age - 1] * survival[age - 1] / growth;
  return shares / shares.sum();
}

Vector Leslie::future_offspring(double growth) const {
  Vector values(survival.size());
  double later = 0;
  for (Index age = values.size() - 1; age >= 0; --age)
    later = values[age] = survival[age] * (calves[age] + later) / growth;
  return values;
}

void Leslie::advance(Vector& numbers) const {
  numbers.array() *= survival.array();
  const double born = numbers.dot(calves);
  std::shift_right(numbers.data(), numbers.data() + numbers.size(), 1);
  numbers[0] = born;
}

}  // namespace iruka::internal
