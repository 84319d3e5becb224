// The values that a number may take, in an option, a column or a file.
#pragma once

#include <limits>
#include <string>

namespace iruka::internal {

constexpr double infinity = std::numeric_limits<double>::infinity();

struct Range {
  double least = -infinity, most = infinity;
  bool above_least = false;  // `least` itself is not allowed
  bool whole = false;

  [[nodiscard]] bool holds(double value) const;
  // As in "a number from 0 to 1".
  [[nodiscard]] std::string describe() const;
  // What to do about a value that is outside.
  [[nodiscard]] std::string advice(double value) const;
};

constexpr Range any_number{};
constexpr Range positive{0, infinity, true};
constexpr Range not_negative{0, infinity};
constexpr Range probability{0, 1};
constexpr Range whole_from(double least, double most = 1e9) { return {least, most, false, true}; }

}  // namespace iruka::internal
