// A setting as the report prints it.
#pragma once

#include "iruka/result.hpp"

namespace iruka::internal {

std::string setting_text(const Setting& setting);

}  // namespace iruka::internal
