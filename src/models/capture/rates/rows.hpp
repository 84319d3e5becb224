// The estimates and warnings that `survival` and `recapture` share.
#pragma once

#include "models/capture/rates/comparison.hpp"

namespace iruka::internal::capture {

// Adds each model's rows, and the answer's without a label. `add_own` adds the rows of all but the chances.
void add_comparison(Result& result, const Comparison& fits, const Quantities& answer,
                    const std::function<void(Result&, const Quantities&)>& add_own);
// The animals, and the new animals and elapsed years of each occasion.
void add_counts(Result& result, const Histories& histories);
// Adds the tests. Warns `poor-fit` where `misfit`, their sum for what the model leaves unexplained, is too
// great for the variances.
void add_tests(Result& result, const CaptureTests& tests, const std::optional<Estimate>& misfit,
               const Criterion& criterion);
void warn_of_transients(Record record, const CaptureTests& tests, std::string_view consequence);

}  // namespace iruka::internal::capture
