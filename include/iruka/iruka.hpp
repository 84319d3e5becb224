// The whole public interface. Link with the CMake target iruka::iruka.
#pragma once

#include "iruka/error.hpp"
#include "iruka/forms.hpp"
#include "iruka/report.hpp"
#include "iruka/stages.hpp"

// The one list of stages, in the order of the help and under its topics. The build reads it.
// clang-format off

// How many are there, and where?
#include "iruka/segments.hpp"
#include "iruka/abundance.hpp"
#include "iruka/bayes.hpp"
#include "iruka/surface.hpp"
#include "iruka/recapture.hpp"

// How many did the survey miss?
#include "iruka/g0.hpp"
#include "iruka/correct.hpp"

// How have their numbers changed?
#include "iruka/combine.hpp"
#include "iruka/trend.hpp"
#include "iruka/depletion.hpp"

// How many deaths can they bear?
#include "iruka/pbr.hpp"
#include "iruka/cla.hpp"
#include "iruka/trials.hpp"

// Will they persist?
#include "iruka/survival.hpp"
#include "iruka/growth.hpp"
#include "iruka/mortality.hpp"
#include "iruka/project.hpp"
#include "iruka/risk.hpp"
#include "iruka/pva.hpp"

// Can the interval be trusted?
#include "iruka/simulate.hpp"
// clang-format on
