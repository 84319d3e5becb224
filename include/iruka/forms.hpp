// What a program with forms needs, as JSON: the stages' declarations, and how a step's input is read.
// docs/web.md gives the keys.
//
//     std::cout << iruka::describe_stages() << iruka::preview_step("assessment.toml");
#pragma once

#include <string>

namespace iruka {

std::string describe_stages();

// Reads the input of an assessment's last step as --check does, and gives the cells of its tables too. A
// refusal is part of the answer, with the cell that it is about. Earlier steps count as not yet fitted.
std::string preview_step(const std::string& assessment);

}  // namespace iruka
