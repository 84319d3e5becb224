// The stages that analyse sightings.
#pragma once

#include "core/stage.hpp"

namespace iruka {

Stage abundance_stage();
Stage bayes_stage();
Stage g0_stage();

}  // namespace iruka
