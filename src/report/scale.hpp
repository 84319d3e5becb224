// The range of an axis, and its ticks.
#pragma once

#include <string>
#include <vector>

#include "iruka/page.hpp"

namespace iruka::internal {

struct Tick {
  double value;
  std::string text;
};

struct Scale {
  double from = 0, to = 1;
  std::vector<Tick> ticks;

  // 0 at `from` and 1 at `to`.
  [[nodiscard]] double fraction(double value) const { return (value - from) / (to - from); }
};

// Covers the finite values, and a share `margin` more at each end that the axis leaves open.
Scale make_scale(const Axis& axis, const std::vector<double>& values, double margin, int most_ticks);

}  // namespace iruka::internal
