// Writes a set of files so that a failure or an interruption leaves the earlier ones whole.
#pragma once

#include "iruka/report.hpp"

namespace iruka::internal {

// What a run will read, and what it may write within its folder.
struct PlannedFiles {
  std::vector<std::string> paths;
  std::vector<std::string> figure_starts;  // of SVG files whose whole names are not known yet
  std::vector<std::string> inputs;
};

// Refuses if one of those files is an input, or is there and is not as iruka wrote it.
void check_planned_files(const std::string& folder, const PlannedFiles& planned);

// Replaces the files of an earlier call, and leaves all others alone. Refuses as above.
void write_folder(const std::string& folder, const std::vector<OutputFile>& files,
                  const std::vector<std::string>& inputs);

}  // namespace iruka::internal
