// The stages that work on estimates of blocks.
#pragma once

#include "core/stage.hpp"

namespace iruka {

Stage correct_stage();
Stage combine_stage();
Stage trend_stage();

}  // namespace iruka
