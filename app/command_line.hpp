// From the words typed to a command and its options.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "iruka/stages.hpp"

namespace iruka::app {

struct Command {
  std::string name;
  std::vector<Argument> arguments;

  // Removes an option, and returns its value.
  std::optional<std::string> take(std::string_view option);
};

// The stages with the options for output, then `run` and `example`.
std::vector<StageInfo> commands();
// Refuses a name that is none of them.
StageInfo command_named(const std::string& name);

// Refuses an option that the command does not have.
Command parse_command(const StageInfo& info, std::vector<std::string> words);

}  // namespace iruka::app
