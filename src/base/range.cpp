#include "base/range.hpp"

#include <cmath>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace iruka::internal {

bool Range::holds(double value) const {
  return std::isfinite(value) && (above_least ? value > least : value >= least) && value <= most &&
         (!whole || value == std::floor(value));
}

std::string Range::describe() const {
  std::string kind = whole ? "a whole number" : "a number";
  if (least == -infinity) return kind;
  const auto shown = [](double bound) { return std::abs(bound) < 1e4 ? exact(bound) : rounded(bound); };
  if (most == infinity)
    return fmt::format(fmt::runtime(above_least ? "{} above {}" : "{} of {} or more"), kind, shown(least));
  return fmt::format(fmt::runtime(above_least ? "{} above {} and at most {}" : "{} from {} to {}"), kind,
                     shown(least), shown(most));
}

std::string Range::advice(double value) const {
  const bool percentage = most <= 1 && value > 1 && holds(value / 100);
  return percentage ? fmt::format(" If it is a percentage, write {:g}.", value / 100) : "";
}

}  // namespace iruka::internal
