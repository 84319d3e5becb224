// The coverage of a surface's total, on populations that are patchy in ways that it does not model.
#pragma once

// Prints a table of docs/validation.md.
void print_surface(int replicates);
