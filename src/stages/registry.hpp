// Every stage, by name.
#pragma once

#include "core/stage.hpp"

namespace iruka {

// Refuses a name that it does not know.
Stage stage_named(std::string_view name);

}  // namespace iruka
