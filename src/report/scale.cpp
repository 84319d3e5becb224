#include "report/scale.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "report/markup.hpp"

namespace iruka::internal {
namespace {

// 1, 2 or 5 times a power of ten.
double tick_step(double span, int most_ticks) {
  const double power = std::pow(10, std::floor(std::log10(span / most_ticks)));
  for (const double multiple : {1, 2, 5}) {
    if (span / (multiple * power) <= most_ticks) return multiple * power;
  }
  return 10 * power;
}

std::string tick_text(double value, double step, bool plain) {
  if (std::abs(value) < step / 1e6) return "0";
  const std::string sign = value < 0 ? "−" : "";
  const double size = std::abs(value);
  if (plain) return fmt::format("{}{:.0f}", sign, size);
  if (step < 1e-5 || step >= 1e8) return fmt::format("{}{:.6g}", sign, size);
  if (step >= 1) return sign + rounded(std::round(size), 1);
  return fmt::format("{}{:.{}f}", sign, size, static_cast<int>(std::ceil(-std::log10(step) - 1e-9)));
}

Scale category_scale(const Axis& axis) {
  Scale scale{-0.6, static_cast<double>(axis.categories.size()) - 0.4};
  for (const std::string& name : axis.categories)
    scale.ticks.push_back({static_cast<double>(scale.ticks.size()), shortened(name, 26)});
  return scale;
}

}  // namespace

Scale make_scale(const Axis& axis, const std::vector<double>& values, double margin, int most_ticks) {
  if (!axis.categories.empty()) return category_scale(axis);
  double least = axis.from.value_or(axis.to.value_or(HUGE_VAL));
  double most = axis.to.value_or(axis.from.value_or(-HUGE_VAL));
  for (const double value : values) {
    if (!(std::abs(value) < 1e300)) continue;
    if (!axis.from) least = std::min(least, value);
    if (!axis.to) most = std::max(most, value);
  }
  if (!(least <= most)) least = most = 0;
  const bool flat = most - least <= 1e-9 * std::abs(most) + 1e-300;
  const double room = flat ? (axis.plain || most == 0 ? 1 : 0.1 * std::abs(most)) : margin * (most - least);
  Scale scale{axis.from ? least : least - room, axis.to && !flat ? most : most + room};
  const double step = std::max(tick_step(scale.to - scale.from, most_ticks), axis.plain ? 1.0 : 0.0);
  const double first = std::ceil(scale.from / step - 1e-9);
  for (int i = 0; i <= most_ticks && (first + i) * step <= scale.to + step * 1e-9; ++i) {
    scale.ticks.push_back({(first + i) * step, tick_text((first + i) * step, step, axis.plain)});
  }
  return scale;
}

}  // namespace iruka::internal
