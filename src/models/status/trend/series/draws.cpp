#include "models/status/trend/series/draws.hpp"

#include "numerics/random/random.hpp"
#include "numerics/simd/vector_math.hpp"

namespace iruka::internal::trend {

// Between two known years the walk is a Brownian bridge, and beyond them it goes on freely.
Vector TrendDraws::walk_in(int year) const {
  const auto after = walk.lower_bound(year);
  if (after != walk.end() && after->first == year) return after->second;
  const auto& [near_year, near] = after == walk.begin() ? *after : *std::prev(after);
  Vector values = near;
  double span = std::abs(year - near_year);
  if (after != walk.begin() && after != walk.end()) {
    const double part = span / (after->first - near_year);
    values += part * (after->second - near);
    span *= 1 - part;
  }
  Random random(seed, Stream::unsurveyed_years, year);
  for (Index i = 0; i < values.size(); ++i) values[i] += process_sd[i] * std::sqrt(span) * random.normal();
  return values;
}

void TrendDraws::pin(int year) {
  if (!walk.empty()) walk.emplace(year, walk_in(year));
}

Vector TrendDraws::log_total(int year) const {
  Vector logs = log_reference + (year - reference_year) * slope;
  if (!walk.empty()) logs += walk_in(year);
  return logs;
}

Vector TrendDraws::total(int year) const {
  Vector totals = log_total(year);
  vector_math().exp(totals.data(), totals.data(), totals.size());
  return totals;
}

Vector TrendDraws::growth(int from, int to) const {
  Vector factors = slope;
  if (!walk.empty()) factors += (walk_in(to) - walk_in(from)) / (to - from);
  vector_math().exp(factors.data(), factors.data(), factors.size());
  return factors;
}

}  // namespace iruka::internal::trend
