// The stage that makes data with known truth.
#pragma once

#include "core/stage.hpp"

namespace iruka {

Stage simulate_stage();

}  // namespace iruka
