// The starter assessments that the program carries.
#pragma once

#include <string>
#include <vector>

namespace iruka::app {

std::vector<std::string> example_names();

// Refuses to change a file that is already there.
void write_example(const std::string& name, const std::string& folder);

}  // namespace iruka::app
