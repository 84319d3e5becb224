// Program MARK's .inp files: a history, a frequency for each group, any covariates, and a semicolon.
#pragma once

#include "base/text.hpp"
#include "iruka/table.hpp"

namespace iruka::internal {

// Whether the text starts as such a file does, whatever its name.
bool looks_like_mark(std::string_view text);

// A table with the columns ch, freq, the covariates and group. Without names, here or in
// `glabel` statements, every field after the history is a group's frequency.
Table parse_mark(std::string_view text, const std::string& name, Names groups, const Names& covariates);

}  // namespace iruka::internal
