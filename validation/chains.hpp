// Studies of whole chains of stages, which `simulate` cannot score.
#pragma once

#include <string>

// Each prints a table of docs/validation.md.
void print_chains(const std::string& folder, int replicates);
void print_prior_errors(const std::string& folder, int replicates);
