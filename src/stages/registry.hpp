// Every stage, by name.
#pragma once

#include "core/stage.hpp"

namespace iruka {

// Refuses a name that it does not know.
Stage stage_named(std::string_view name);
// The set-up that gives these arguments, which must outlive it.
Stage::Setup assign_all(const std::vector<Argument>& arguments);

}  // namespace iruka
