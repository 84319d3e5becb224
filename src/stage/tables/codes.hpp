// Numbers such as -999 that stand for no value.
#pragma once

#include "base/covariate.hpp"
#include "stage/record/record.hpp"

namespace iruka::internal {

// Warns of one that lies far from the covariate's other values.
void warn_of_codes(const Covariate& covariate, const std::string& table, Record record);

}  // namespace iruka::internal
