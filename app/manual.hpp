// Help, the man page and shell completion, all from the stages' own declarations.
#pragma once

#include <string>
#include <vector>

#include "iruka/stages.hpp"

namespace iruka::app {

std::string overview(const std::vector<StageInfo>& commands);
std::string help(const StageInfo& command);
std::string man_page(const std::vector<StageInfo>& commands);
std::string bash_completion(const std::vector<StageInfo>& commands);

}  // namespace iruka::app
