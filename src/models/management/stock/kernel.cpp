#include "models/management/stock/kernel.hpp"

#include "numerics/simd/vector_math.hpp"

namespace iruka::internal {

Stocks::Stocks(Array capacities, Array rates, double z)
    : capacity(std::move(capacities)), r(std::move(rates)), size(capacity), shape(z) {}

void Stocks::advance(const Eigen::Ref<const Array>& killed) {
  crowding_ = size / capacity;
  vector_math().log(crowding_.data(), crowding_.data(), size.size());
  crowding_ *= shape;
  vector_math().exp(crowding_.data(), crowding_.data(), size.size());
  size += r * size * (1 - crowding_) - killed;
}

// The secant method, which on a concave function never passes the root from below.
Capacities solve_capacities(const std::function<Array(const Array&)>& size_at, const Array& target,
                            Array start, double tolerance) {
  constexpr int most_steps = 500;
  Capacities found{std::move(start), Array::Ones(target.size())};
  Array miss = size_at(found.capacity) - target;
  Array step = 1e-6 * found.capacity;
  for (int i = 0; i < most_steps; ++i) {
    const Eigen::Array<bool, Eigen::Dynamic, 1> moving =
        miss.abs() > tolerance * target && step.abs() > 1e-15 * found.capacity;
    if (!moving.any()) break;
    step = moving.select(step, 0);
    found.capacity += step;
    const Array next_miss = size_at(found.capacity) - target;
    const Array slope = (next_miss - miss) / step;
    found.slope = (moving && slope > 0).select(slope, found.slope);
    miss = next_miss;
    step = moving.select(-miss / found.slope, 0);
  }
  return found;
}

}  // namespace iruka::internal
