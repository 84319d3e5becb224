// Looking into an assessment file without running it.
#pragma once

#include "stage/options/stage.hpp"

namespace iruka::internal {

using StepVisitor = std::function<void(const std::string& name, const Stage&, const OptionSet&)>;

void inspect_assessment(const std::string& path, const StepVisitor& visit);

}  // namespace iruka::internal
