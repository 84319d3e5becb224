// Every stage, by name.
#pragma once

#include "stage/options/stage.hpp"

namespace iruka::internal {

// Refuses a name that it does not know.
Stage stage_named(std::string_view name);
// The set-up that gives these arguments, which must outlive it.
Stage::Setup assign_all(const std::vector<Argument>& arguments);

}  // namespace iruka::internal
