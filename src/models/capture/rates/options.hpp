// The options that `survival` and `recapture` share.
#pragma once

#include "iruka/survival.hpp"
#include "stage/options/option_set.hpp"

namespace iruka::internal::capture {

void declare_file(OptionSet& set, SurvivalOptions& options);
// How the file is read and the models are compared. An interval may be 0 if `with_primaries`.
void declare_shared(OptionSet& set, SurvivalOptions& options, bool with_primaries);

}  // namespace iruka::internal::capture
