// The roles that columns play in any stage: their other names, and what a header may add to them.
#pragma once

#include "base/text.hpp"

namespace iruka::internal {

// Names that stand for a role where none of the stage's own is there.
const Names& further_names(const std::string& role);
// The role in plain words; empty if its name says enough.
std::string role_meaning(const std::string& role);

// Whether the header has a word that belongs to the role.
bool hints_at(std::string_view header, const std::string& role);
// Whether the header plainly means something that no role needs, such as a latitude or a standard error.
bool means_something_else(std::string_view header);
// Whether a template may have the role's column and leave it empty, which is then as if it were not there.
bool may_be_left_empty(const std::string& role);
// Whether the header differs from the name in a case that matters.
bool differs_in_case(std::string_view header, const std::string& name);

bool says_percent(std::string_view header);
bool says_radians(std::string_view header);
// Whether the header's qualifier multiplies the values, as "(thousands)" and "(1000 km2)" do.
bool has_multiplier(std::string_view header);
// Whether the header's qualifier is one that the role applies, or that changes nothing.
bool takes_qualifier(const std::string& role, std::string_view header);

}  // namespace iruka::internal
