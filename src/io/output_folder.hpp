// Writes a set of files so that a failure or an interruption leaves the earlier ones whole.
#pragma once

#include "iruka/report.hpp"

namespace iruka {

// Replaces the files of an earlier call, and leaves all others alone. Refuses to touch any of `inputs`.
void write_folder(const std::string& folder, const std::vector<OutputFile>& files,
                  const std::vector<std::string>& inputs);

}  // namespace iruka
