// Growth, human-caused mortality and extinction risk (Hashimoto 2015). `growth`, `project` and `risk`
// use a Leslie matrix whose survival is borrowed from other species; `pva` follows whole animals.
#pragma once

#include "iruka/growth.hpp"
#include "iruka/mortality.hpp"
#include "iruka/project.hpp"
#include "iruka/pva.hpp"
#include "iruka/risk.hpp"
