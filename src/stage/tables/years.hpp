// Years that would put a series in the wrong order, or stretch it.
#pragma once

#include <map>

#include "stage/record/record.hpp"

namespace iruka::internal {

// Each distinct year, with the place where it first stands.
using Years = std::map<double, std::string>;

// Refuses two-digit years that cross a century or stand among full ones. Warns of a year that lies `far` from
// all the others, and refuses one that lies `too_far`.
void check_years(const Years& years, double far, double too_far, Record record);

// One spelling for a year, so that 2019.0 is 2019.
std::string plain_year(std::string_view text);

}  // namespace iruka::internal
