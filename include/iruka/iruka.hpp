// The whole public interface. Link with the CMake target iruka::iruka.
#pragma once

#include "iruka/abundance.hpp"
#include "iruka/bayes.hpp"
#include "iruka/combine.hpp"
#include "iruka/correct.hpp"
#include "iruka/error.hpp"
#include "iruka/g0.hpp"
#include "iruka/pbr.hpp"
#include "iruka/report.hpp"
#include "iruka/simulate.hpp"
#include "iruka/stages.hpp"
#include "iruka/survival.hpp"
#include "iruka/trend.hpp"
#include "iruka/viability.hpp"
