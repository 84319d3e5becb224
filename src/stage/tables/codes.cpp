#include "stage/tables/codes.hpp"

#include <cmath>

namespace iruka::internal {

void warn_of_codes(const Covariate& covariate, const std::string& table, Record record) {
  if (!covariate.levels.empty()) return;
  for (const double code : {-9999, -999, -99, -9, 99, 999, 9999}) {
    if (!contains(covariate.values, code)) continue;
    double least = HUGE_VAL;
    double most = -HUGE_VAL;
    for (const double value : covariate.values) {
      if (value == code || std::isnan(value)) continue;
      least = std::min(least, value);
      most = std::max(most, value);
    }
    if (least <= most && std::max(least - code, code - most) > (most - least) / 2)
      return warn(record, "doubtful-number",
                  "{}: {} was taken as a value of {}. If it is a code for no value, empty those cells.",
                  table, code, in_quotes(covariate.name));
  }
}

}  // namespace iruka::internal
