// The stages on survival, growth and extinction.
#pragma once

#include "core/stage.hpp"

namespace iruka {

Stage survival_stage();
Stage growth_stage();
Stage mortality_stage();
Stage project_stage();
Stage risk_stage();
Stage pva_stage();

}  // namespace iruka
