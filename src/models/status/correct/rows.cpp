#include "models/status/correct/rows.hpp"

#include "stage/rows/rows.hpp"

namespace iruka::internal::correct {

void add_rows(Result& result, const Fit& fit) {
  add(result, fit.class_g0);
  hand_on(result, fit.corrected, [&](std::size_t i) {
    add(result, fit.g0[i]);
    add(result, fit.uncorrected[i]);
  });
}

}  // namespace iruka::internal::correct
