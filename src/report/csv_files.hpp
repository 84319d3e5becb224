// A result's rows and draws as CSV that no spreadsheet takes for a formula.
#pragma once

#include <string>

#include "iruka/result.hpp"

namespace iruka {

std::string estimates_csv(const Result& result);
// A column for each quantity, after .chain, .iteration and .draw, as R's posterior package reads them.
std::string draws_csv(const Result& result);

}  // namespace iruka
