// Tables for the exp and log of lanes.hpp, which the compiler fills in.
#pragma once

#include <array>
#include <numbers>

namespace iruka::internal::tables {

constexpr int bits = 7;
constexpr int size = 1 << bits;

template <class Function>
consteval std::array<double, size> filled(const Function& value_at) {
  std::array<double, size> table{};
  for (int j = 0; j < size; ++j) table[j] = static_cast<double>(value_at(static_cast<long double>(j) / size));
  return table;
}

// 2^(j / size - 1 / 2) - 1.
inline constexpr auto powers = filled([](long double share) {
  long double sum = 0;
  for (int n = 20; n > 0; --n) sum = (1 + sum) * (share - 0.5L) * std::numbers::ln2_v<long double> / n;
  return sum;
});

// The log of the number from 0.75 to 1.5 whose mantissa is 1 + j / size.
inline constexpr auto logs = filled([](long double share) {
  const long double x = share < 0.5 ? 1 + share : (1 + share) / 2;
  const long double z = (x - 1) / (x + 1);
  long double sum = 0;
  for (int n = 29; n > 0; n -= 2) sum = sum * z * z + 2.0L / n;
  return z * sum;
});

}  // namespace iruka::internal::tables
