// The whole public interface. Link with the CMake target iruka::iruka.
#pragma once

#include "iruka/error.hpp"
#include "iruka/forms.hpp"
#include "iruka/report.hpp"
#include "iruka/stages.hpp"

// The one list of stages, in the order of the help. The build reads it.
// clang-format off
#include "iruka/segments.hpp"
#include "iruka/abundance.hpp"
#include "iruka/bayes.hpp"
#include "iruka/surface.hpp"
#include "iruka/g0.hpp"
#include "iruka/correct.hpp"
#include "iruka/combine.hpp"
#include "iruka/trend.hpp"
#include "iruka/depletion.hpp"
#include "iruka/pbr.hpp"
#include "iruka/cla.hpp"
#include "iruka/trials.hpp"
#include "iruka/recapture.hpp"
#include "iruka/survival.hpp"
#include "iruka/growth.hpp"
#include "iruka/mortality.hpp"
#include "iruka/project.hpp"
#include "iruka/risk.hpp"
#include "iruka/pva.hpp"
#include "iruka/simulate.hpp"
// clang-format on
