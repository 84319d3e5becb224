#include "models/status/correct/rows.hpp"

#include "stage/rows/rows.hpp"

namespace iruka::internal::correct {

void add_rows(Result& result, const Fit& fit) {
  add(result, fit.class_g0);
  for (std::size_t i = 0; i < fit.g0.size(); ++i) {
    add(result, fit.g0[i]);
    add(result, fit.uncorrected[i]);
    add_stratum(result, fit.corrected.strata[i]);
  }
  hand_on(result, fit.corrected);
}

}  // namespace iruka::internal::correct
